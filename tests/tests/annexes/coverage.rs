//! Checks the tables of `docs/coverage.md` against the schema. `UPDATE_COVERAGE=1` rewrites them, and keeps the remarks.

use std::fs;

use wire::Variant;
use wire::schema::{Kind, Parameter, Protocol};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/coverage.md");
const HEAD: &str = "| clause | parameter | decoded to | stays octets | remark |\n|---|---|---|---|---|\n";

/// The names of the fields that hold octets, at any depth.
fn octet_fields(kind: Kind, names: &mut Vec<String>) {
    let fields = kind.layout().map_or(&[][..], |layout| layout.fields);
    for field in fields.iter().filter(|field| field.scope.contains(Variant::ITU)) {
        let name = format!("`{}`", field.name);
        if matches!(field.kind, Kind::Octets) && !names.contains(&name) {
            names.push(name);
        }
        octet_fields(field.kind, names);
    }
}

fn row(parameter: &Parameter, old: &str) -> String {
    let mut kept = Vec::new();
    octet_fields(parameter.contents.kind, &mut kept);
    let (decoded, kept) = match parameter.contents.kind {
        Kind::Octets => ("", "all".into()),
        Kind::Group(_) => ("fields", kept.join(", ")),
        Kind::List(_) => ("list", kept.join(", ")),
        Kind::Text => ("text", String::new()),
        _ => ("value", String::new()),
    };
    let name = format!("| `{}` |", parameter.name);
    let remark = old.lines().find(|line| line.contains(&name)).and_then(|line| line.split('|').nth(5));
    let remark = remark.unwrap_or_default().trim();
    let remark = if remark.is_empty() && !kept.is_empty() { "SAY WHY" } else { remark };
    format!("| {} {name} {decoded} | {kept} | {remark} |\n", parameter.clause(Variant::ITU)).replace("|  ", "| ")
}

fn section(protocol: &Protocol, old: &str) -> String {
    let mut acronyms: Vec<_> = protocol.tables_in(Variant::ITU).map(|table| table.acronym).collect();
    acronyms.sort_unstable();
    let lines: Vec<_> = acronyms.chunks(20).map(|line| line.join(", ")).collect();
    let mut parameters: Vec<_> = protocol.parameters_in(Variant::ITU).collect();
    parameters.sort_by_key(|own| {
        own.clause(Variant::ITU).split('.').map(|part| part.parse().unwrap_or(u32::MAX)).collect::<Vec<_>>()
    });
    let rows: String = parameters.iter().map(|parameter| row(parameter, old)).collect();
    format!("\n{} messages: {}.\n\n{HEAD}{rows}\n", acronyms.len(), lines.join(",\n"))
}

#[test]
fn the_page_lists_what_the_schema_has() {
    let page = fs::read_to_string(PAGE).unwrap();
    let mut wanted = page.clone();
    for protocol in [&sccp::PROTOCOL, &sccp::scmg::PROTOCOL, &isup::PROTOCOL] {
        let opening = format!("<!-- {} -->\n", protocol.name);
        let start = wanted.find(&opening).expect("a section for each protocol") + opening.len();
        let end = start + wanted[start..].find("<!-- end -->").expect("the end of the section");
        wanted.replace_range(start..end, &section(protocol, &wanted[start..end]));
    }
    if std::env::var_os("UPDATE_COVERAGE").is_some() {
        fs::write(PAGE, &wanted).unwrap();
    } else {
        let stale = page.lines().zip(wanted.lines()).find(|(own, wanted)| own != wanted);
        assert!(
            page == wanted,
            "the page is stale; run this with UPDATE_COVERAGE=1. It has, and should have: {stale:#?}"
        );
    }
    assert!(!wanted.contains("SAY WHY"), "a parameter keeps octets, and the page does not say why");
}

#[test]
fn every_clause_of_q763_3_has_its_parameter() {
    let has = |number| {
        isup::PROTOCOL.parameters_in(Variant::ITU).any(|own| own.clause(Variant::ITU) == format!("3.{number}"))
    };
    // 3.1 lists the names, 3.20 ends the optional part, and 3.27 is reserved.
    assert_eq!((1..=101).filter(|&number| !has(number)).collect::<Vec<_>>(), [1, 20, 27]);
}
