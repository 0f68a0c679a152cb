//! Generates the variants and the MTP3 header from the spec.

fn main() -> Result<(), codegen::Faults> {
    codegen::Generator::new(spec::MTP3).feature_gated().inside_wire().build()
}
