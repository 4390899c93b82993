//! `rasterlab list`.

use anyhow::Result;
use rasterlab::Algorithms;

use super::workloads::OTHER_METHODS;
use crate::demos;
use crate::family::Family;
use crate::output::print;

pub fn run() -> Result<()> {
    print("Demos (keys 1 to 9)")?;
    for demo in demos::ALL {
        print(format_args!("  {:14} {}", demo.name, demo.caption))?;
    }
    for family in Family::ALL {
        print(format_args!("\n--{family} (key {})", family.key()))?;
        for mut algorithms in family.each(Algorithms::default()) {
            let member = family.member(&mut algorithms);
            print(format_args!("  {:14} {}", member.name(), member.summary()))?;
        }
    }
    print("\nMore methods, as commands of a scene file")?;
    for method in OTHER_METHODS {
        print(format_args!("  {:14} {}", method.name, method.summary))?;
    }
    print(format_args!(
        "  {:14} A window of the world, mapped to a rectangle of the frame",
        "viewport"
    ))
}
