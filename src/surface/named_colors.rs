//! The commonest colours, by name.

use super::Color;

macro_rules! named_colors {
    ($($name:ident = $pixel:literal,)*) => {
        /// These have their values from CSS, whose other names can be [parsed](str::parse).
        impl Color {
            $(
                #[doc = concat!("`", stringify!($pixel), "`.")]
                pub const $name: Self = Self::from_pixel($pixel);
            )*
        }

        #[test]
        fn each_name_means_what_it_does_in_css() {
            $(assert_eq!(stringify!($name).replace('_', "").parse(), Ok(Color::$name));)*
        }
    };
}

named_colors! {
    GRAY = 0x808080,
    SILVER = 0xc0c0c0,
    RED = 0xff0000,
    MAROON = 0x800000,
    ORANGE = 0xffa500,
    GOLD = 0xffd700,
    YELLOW = 0xffff00,
    OLIVE = 0x808000,
    LIME = 0x00ff00,
    GREEN = 0x008000,
    TEAL = 0x008080,
    CYAN = 0x00ffff,
    SKY_BLUE = 0x87ceeb,
    BLUE = 0x0000ff,
    NAVY = 0x000080,
    PURPLE = 0x800080,
    MAGENTA = 0xff00ff,
    PINK = 0xffc0cb,
    BROWN = 0xa52a2a,
}
