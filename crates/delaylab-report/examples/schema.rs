//! Prints the JSON Schema of the report, with that of a refusal's code among its definitions.

use schemars::generate::SchemaSettings;

fn main() {
    let mut generator = SchemaSettings::draft07().for_serialize().into_generator();
    generator.subschema_for::<delaylab_problem::Code>();
    println!("{:#}", generator.into_root_schema_for::<delaylab_report::Report>().as_value());
}
