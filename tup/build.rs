//! Generates the codec from the spec.

fn main() -> Result<(), codegen::Faults> {
    codegen::Generator::new(spec::TUP).feature_gated().build()
}
