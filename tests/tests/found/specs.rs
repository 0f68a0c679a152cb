//! Specs, and the generator's limits.

/// What the generator says of a spec in one file. Empty if the spec yields code.
pub fn faults(text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("spec.yaml"), format!("format: 1\n{text}")).unwrap();
    match codegen::Generator::new(folder.path()).load() {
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
fn nesting_of_types_and_includes() {
    for key in ["inner", "include"] {
        let chain = |length: usize| {
            let links = (1..length).map(|next| format!("  t{}: {{ octets: [{key}: t{next}] }}\n", next - 1));
            format!("{START}types:\n{}  t{}: {OCTET}", links.collect::<String>(), length - 1)
        };
        assert_eq!(faults(&chain(40)), "");
        assert_refused(&chain(43), "too deep");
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
