//! Running property tests, with the same cases each time.
//!
//! proptest's own macro compiles its runner anew for each test, which is a third of the time that these
//! tests take to build. Here each case is boxed first, so one copy of the runner serves them all.

use std::fmt;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestRunner};

/// Declares tests whose arguments are drawn from strategies, as `proptest!` does.
macro_rules! properties {
    (cases: $cases:expr; $($(#[$attribute:meta])* fn $name:ident($($pattern:pat in $strategy:expr),+ $(,)?) $body:block)+) => {$(
        $(#[$attribute])*
        fn $name() {
            let cases = ($($strategy,)+).prop_map(|values| $crate::runner::Case {
                shown: format!("{} = {values:?}", stringify!($($pattern),+)),
                check: Box::new(move || {
                    let ($($pattern,)+) = values;
                    $body
                    Ok(())
                }),
            });
            $crate::runner::run($cases, cases.boxed());
        }
    )+};
}

pub struct Case {
    pub shown: String,
    pub check: Box<dyn FnOnce() -> TestCaseResult>,
}

impl fmt::Debug for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.shown)
    }
}

/// Fails with the smallest case that does.
pub fn run(cases: u32, strategy: BoxedStrategy<Case>) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    if let Err(failure) = TestRunner::new(config).run(&strategy, |case| (case.check)()) {
        panic!("{failure}");
    }
}

#[test]
#[should_panic(expected = "number = (7,)")]
fn a_false_property_fails_at_its_smallest_case() {
    properties! {
        cases: 50;
        fn all_are_small(number in 0..100) {
            prop_assert!(number < 7);
        }
    }
    all_are_small();
}
