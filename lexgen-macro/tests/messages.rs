//! The derives' messages, as rustc shows them. `TRYBUILD=overwrite` renews the snapshots.

#[test]
fn messages_point_at_the_fault() {
    trybuild::TestCases::new().compile_fail("tests/compile_fail/*.rs");
}
