//! `rasterlab list`.

use anyhow::Result;

use super::workloads::OTHER_METHODS;
use crate::lab::catalog;
use crate::lab::cli::output::print;
use crate::lab::family::Family;
use crate::lab::lessons::Topic;

const TRANSFORMS: [[&str; 2]; 3] = [
    ["shear", "A slant along x, along y, or both"],
    ["reflect", "A mirror in the line through two points"],
    ["viewport", "A window of the world, mapped to a rectangle of the frame"],
];

pub fn run() -> Result<()> {
    print("Demos (key N, or 1 to 9)")?;
    for demo in catalog::demos() {
        print(format_args!("  {:18} {}", demo.name, demo.caption))?;
    }
    print("\nLessons (`rasterlab trace`, or `rasterlab run --inspect`)")?;
    for topic in Topic::ALL {
        print(format_args!("  {}", topic.usage()))?;
    }
    for family in Family::ALL {
        print(format_args!("\n--{family} (key {})", family.key()))?;
        for member in family.members() {
            print(format_args!("  {:18} {}", member.name, member.summary))?;
        }
    }
    print("\nMore methods, as commands of a scene file")?;
    for method in OTHER_METHODS {
        print(format_args!("  {:18} {}", method.name, method.summary))?;
    }
    for [name, summary] in TRANSFORMS {
        print(format_args!("  {name:18} {summary}"))?;
    }
    Ok(())
}
