//! Specs, and the generator's limits.

/// What the generator says of a spec in one file. Empty if the spec yields code.
pub fn faults(text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("spec.yaml"), format!("format: 1\n{text}")).unwrap();
    faults_in(folder.path())
}

fn faults_in(folder: &std::path::Path) -> String {
    match codegen::Generator::new(folder).load() {
        Ok(spec) => spec.code().map(|_| String::new()).expect("what passes the checks yields code"),
        Err(faults) => faults.to_string(),
    }
}

#[track_caller]
pub fn assert_refused(text: &str, words: &str) {
    let faults = faults(text);
    assert!(faults.contains(words), "{faults:.2000}");
}

/// A spec that lacks only the type `t0`.
pub const START: &str = "\
variants: { itu: { title: I, point_code: [3, 8, 3] } }
protocols: { p: { title: P, standard: Q } }
messages: { A: { title: A, code: 1, parameters: { x: F 1 } } }
parameters: { x: { title: X, type: t0 } }
";
const OCTET: &str = "{ octets: [{ 8-1: a }], fields: { a: number } }";

#[test]
fn file_size() {
    let spec = format!("{START}types: {{ t0: {OCTET} }}\n");
    let of_size = |size: usize| spec.clone() + &"#".repeat(size - "format: 1\n".len() - spec.len());
    assert_eq!(faults(&of_size(1 << 18)), "");
    assert_refused(&of_size((1 << 18) + 1), "larger than 262144 octets");
}

#[test]
fn nesting() {
    let flow = |depth: usize| format!("a: {}{}", "[".repeat(depth - 1), "]".repeat(depth - 1));
    assert_refused(&flow(40), "unknown key `a`");
    let block = |depth: usize| format!("a:\n{}x", "- ".repeat(depth - 1));
    let hidden = ["[\"]\",", "[ #]\n"].map(|level| format!("a: {}", level.repeat(50_000)));
    for text in [flow(41), flow(100_000), block(41), block(100_000)].iter().chain(&hidden) {
        assert_refused(text, "nest more than 40 deep");
    }
}

#[test]
fn brackets_in_text_are_no_nesting() {
    let note = "[".repeat(5000);
    assert_eq!(faults(&format!("{START}types:\n  t0: {OCTET}\nenums:\n  e: {{ note: \"{note}\", names: [a] }}")), "");
}

#[test]
fn aliases() {
    let doubled: String = (1..35).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).collect();
    assert_refused(&format!("a0: &a0 [x]\n{doubled}"), "the aliases expand to too much");
    let long_text = format!("a: &a {}\nb: [{}]", "x".repeat(120_000), "*a,".repeat(40_000));
    assert_refused(&long_text, "the aliases expand to too much");
}

#[test]
fn nodes_and_text_with_aliases_expanded() {
    // The map, `format: 1`, two keys and two lists are 7 nodes. The keys have 8 octets.
    let nodes = |count: usize| {
        let (aliases, rest) = ((count - 7 - 511) / 512, (count - 7 - 511) % 512);
        format!("a: &a [{}]\nb: [{}{}]", "0,".repeat(511), "*a,".repeat(aliases), "0,".repeat(rest))
    };
    let text = |octets: usize| {
        format!("a: &a {}\nb: [{}{}]", "x".repeat(1 << 16), "*a,".repeat(62), "x".repeat(octets - 8 - (63 << 16)))
    };
    for (at_bound, past) in [(nodes(262_144), nodes(262_145)), (text(4 << 20), text((4 << 20) + 1))] {
        assert_refused(&at_bound, "unknown key `a`");
        assert_refused(&past, "the aliases expand to too much");
    }
}

#[test]
fn nesting_of_types_and_includes() {
    // Forty includes join 41 layouts.
    for (link, most) in [("inner: NEXT", 40), ("include: NEXT", 41)] {
        for (is_innermost_first, parameter) in [(false, "t0"), (true, "t0"), (true, "other")] {
            let chain = |length: usize| {
                let link = |next| link.replace("NEXT", &format!("t{next}"));
                let links = (1..length).map(|next| format!("  t{}: {{ octets: [{}] }}\n", next - 1, link(next)));
                let mut types: Vec<_> = links.chain([format!("  t{}: {OCTET}\n", length - 1)]).collect();
                if is_innermost_first {
                    types.reverse();
                }
                format!("{}types:\n{}  other: {OCTET}", START.replace("t0", parameter), types.concat())
            };
            assert_eq!(faults(&chain(most)), "");
            assert_refused(&chain(most + 1), "too deep");
        }
    }
}

#[test]
fn items_in_a_layout() {
    // Each include is an item, and brings 99 more.
    let of = |items: usize| {
        let zeros = |count| "{ 8-1: { is: 0 } }, ".repeat(count);
        format!(
            "{START}types:\n  t0: {OCTET}\n  part: {{ octets: [{}{{ 8-1: spare }}] }}\n  whole: {{ octets: [{}{}a: t0] }}",
            zeros(98),
            "include: part, ".repeat(19),
            zeros(items - 1901),
        )
    };
    assert_eq!(faults(&of(2000)), "");
    assert_refused(&of(2001), "more than 2000 items");
}

#[test]
fn a_layout_that_is_included_many_times_over() {
    let hundred = |next| format!("include: t{next}, ").repeat(100);
    let types: String = (1..6).map(|next| format!("  t{}: {{ octets: [{}] }}\n", next - 1, hundred(next))).collect();
    assert_refused(&format!("{START}types:\n{types}  t5: {{ octets: [{{ 8-1: spare }}] }}"), "more than 2000 items");
}

#[test]
fn mandatory_parameters() {
    // Fixed and variable ones count together, and the optional one does not count.
    let of = |count: usize| {
        let rows: String = (0..count).map(|n| format!("p{n}: {}, ", if n < 4 { "F 1" } else { "V 2-?" })).collect();
        let parameters: String =
            (0..count).map(|n| format!("p{n}: {{ type: {} }}, ", if n < 4 { "t0" } else { "octets" })).collect();
        let start = START.replace("x: F 1", &format!("{rows}x: O 3"));
        start.replace("x: { title: X,", &format!("{parameters}x: {{ code: 1,")) + &format!("types: {{ t0: {OCTET} }}")
    };
    assert_eq!(faults(&of(8)), "");
    assert_refused(&of(9), "more than 8 mandatory rows");
}

#[test]
fn variants() {
    let of = |listed: usize, own: usize| {
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str, text| std::fs::write(folder.path().join(name), format!("format: 1\n{text}")).unwrap();
        let others: String = (1..listed).map(|n| format!(", v{n}: {{ extends: itu }}")).collect();
        write("spec.yaml", START.replace("3] }", &format!("3] }}{others}")) + &format!("types: {{ t0: {OCTET} }}"));
        for n in 0..own {
            let overlay =
                format!("variant: own{n}\nextends: itu\nadd: {{ messages: {{ B{n}: {{ code: {} }} }} }}", n + 2);
            write(&format!("own{n}.yaml"), overlay);
        }
        faults_in(folder.path())
    };
    assert_eq!(of(16, 16), "");
    for faults in [of(17, 16), of(16, 17)] {
        assert!(faults.contains("more than 16 variants"), "{faults}");
    }
}

#[test]
fn faults_past_the_first_hundred_are_counted() {
    let types: String = (0..500).map(|index| format!("  t{index}: {{ octets: [a: u{index}] }}\n")).collect();
    let faults = faults(&format!("{START}types:\n{types}"));
    assert_eq!(faults.matches("fix:").count(), 100);
    assert!(faults.ends_with(" more\n"), "{faults}");
}

#[test]
fn a_no_break_space_is_named() {
    assert_refused("types:\n  t0:\n    title:\u{a0}T\n    octets: []", "no-break space");
}

#[test]
fn a_type_that_is_nested_many_times_over() {
    let doubled: String =
        (1..36).map(|next| format!("  t{}: {{ octets: [a: t{next}, b: t{next}] }}\n", next - 1)).collect();
    assert_refused(&format!("{START}types:\n{doubled}  t35: {OCTET}"), "cannot have the length");
}
