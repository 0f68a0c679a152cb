//! `ss7 describe`.

use crate::ss7;

fn acronyms(protocol: &str, variant: &str) -> Vec<String> {
    let index = ss7(&format!("describe {protocol} --variant {variant}"), "").out;
    let messages = index.lines().skip_while(|line| *line != "Messages").skip(1).take_while(|line| !line.is_empty());
    messages.map(|line| line.split_whitespace().nth(1).unwrap().into()).collect()
}

#[test]
fn it_lists_the_messages_of_each_edition() {
    let counts = [("isup", "itu"), ("sccp", "itu"), ("scmg", "itu"), ("sccp", "itu-1988"), ("scmg", "itu-1988")];
    assert_eq!(counts.map(|(protocol, variant)| acronyms(protocol, variant).len()), [49, 20, 6, 16, 5]);
}

#[test]
fn it_prints_a_table_as_the_recommendation_does() {
    let text = ss7("describe sccp cr", "").out;
    let rows: Vec<_> = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert!(
        ["called_party_address 3.4 V 3-?", "data 3.16 O 3-130", "credit 3.10 O 3"]
            .iter()
            .all(|row| rows.contains(&row.to_string())),
        "{text}"
    );
}

#[test]
fn it_prints_a_parameters_bits_and_values() {
    let text = ss7("describe isup Called party number", "").out;
    assert!(
        [".xxx xxxx  nature_of_address", "international_number", "code 0x04, Q.763 3.9", "In IAM (V 4-?)."]
            .iter()
            .all(|part| text.contains(part)),
        "{text}"
    );
}

#[test]
fn a_wrong_name_gets_the_nearest() {
    let cases = [
        ("isup caling_party_number", "did you mean calling_party_number?"),
        ("sccp XUDT --variant itu-1988", "try --variant itu"),
        ("sccp IAM", "ss7 describe isup"),
    ];
    for (arguments, advice) in cases {
        let run = ss7(&format!("describe {arguments}"), "");
        assert!(run.status == 2 && run.err.contains(advice), "{}", run.err);
    }
}

#[test]
fn every_template_encodes_without_a_warning() {
    for (protocol, variant) in
        ["sccp", "scmg", "isup", "tup"].into_iter().flat_map(|protocol| [(protocol, "itu"), (protocol, "ansi --names")])
    {
        let acronyms = acronyms(protocol, variant);
        let templates: String = acronyms
            .iter()
            .map(|acronym| ss7(&format!("describe {protocol} {acronym} --template --variant {variant}"), "").out)
            .collect();
        let run = ss7("encode --strict", templates);
        assert_eq!((run.status, run.out.lines().count()), (0, acronyms.len()), "{protocol} {variant}: {}", run.err);
    }
}
