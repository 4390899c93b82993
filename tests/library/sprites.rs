//! The sprite call, changing an image, and bitmap text.

use rasterlab::*;

use crate::support::*;

/// An image whose blue is a digit for each pixel.
fn image_of(rows: &[&str]) -> Image {
    let colors: Vec<_> =
        rows.concat().bytes().map(|digit| Color::rgb(0, 0, digit - b'0')).collect();
    Image::new(Size::new(rows[0].len(), rows.len()).unwrap(), &colors).unwrap()
}

#[track_caller]
fn assert_shows(sprite: Sprite<'_>, rows: &[&str]) {
    // The scene's colour must not tint it.
    let frame = picture_of(|scene| scene.set_color(Color::BLACK).add_sprite(sprite));
    let row =
        |y| (0..rows[0].len() as i32).map(|x| char::from(b'0' + blue_at(&frame, [x, y]))).collect();
    assert_eq!((0..rows.len() as i32).map(row).collect::<Vec<String>>(), rows);
}

#[test]
fn a_sprite_is_flipped_turned_and_stretched_about_its_pivot() {
    let sheet = image_of(&["9123", "9456"]);
    let sprite =
        Sprite::new(&sheet, [2.0, 2.0]).with_part(Rect::new(1, 0, 3, 2)).with_pivot([1.0, 2.0]);
    assert_shows(sprite, &["01230", "04560", "00000"]);
    assert_shows(sprite.flipped_x(), &["32100", "65400", "00000"]);
    assert_shows(sprite.flipped_y(), &["00000", "00000", "04560", "01230"]);
    assert_shows(sprite.with_turn(90.0), &["00000", "00410", "00520", "00630"]);
    assert_shows(sprite.with_size([6.0, 2.0]), &["1122330", "4455660", "0000000"]);
    assert_shows(sprite.with_tint(Color::rgb(0, 0, 170)), &["01120", "03340"]);
}

#[test]
fn nine_slices_keep_their_corners_and_shrink_them_only_if_they_must() {
    let panel = image_of(&["1123", "4456", "7789"]);
    let sprite = Sprite::new(&panel, [0.3, -0.2]).with_nine_slice(Rect::new(2, 1, 1, 1));
    assert_shows(
        sprite.with_size([6.0, 4.0]),
        &["1122230", "4455560", "4455560", "7788890", "0000000"],
    );
    assert_shows(sprite.with_size([1.5, 2.0]), &["130", "790", "000"]);
}

#[test]
fn snapped_tiles_have_no_seam_in_a_smooth_scene() {
    let tile = Image::filled(Size::new(16, 16).unwrap(), Color::WHITE).unwrap();
    let seams = |camera: Transform, is_snapped: bool| {
        let frame = picture_of(|scene| {
            scene.set_antialias(true).transform(camera);
            for index in 0..1600 {
                let sprite = Sprite::new(&tile, point(index % 40 - 15, index / 40 - 10) * 16.0);
                scene.add_sprite(if is_snapped { sprite.snapped() } else { sprite });
            }
            scene
        });
        all_pixels().filter(|&pixel| blue_at(&frame, pixel) != 255).count()
    };
    for step in 0..20 {
        let turn = Transform::rotation([0.0, 0.0, 0.0, 9.0][step % 4]);
        let camera = Transform::translation(point(step, step) / 10.0 + 0.05)
            * turn
            * Transform::scaling([0.9 + step as f64 / 7.0; 2]);
        assert!(seams(camera, true) == 0 && seams(camera, false) > 0, "step {step}");
    }
}

#[test]
fn a_change_to_an_image_shows_in_every_sampling_and_not_in_its_clones() {
    let mut image = Image::filled(Size::new(4, 4).unwrap(), Color::RED).unwrap();
    let shrunk = |image: &Image| {
        let sprite = Sprite::new(image, Point::ZERO).with_size([1.0, 1.0]);
        picture_of(|scene| scene.set_sampling(Sampling::Mipmap).add_sprite(sprite))
            .pixel([0, 0])
            .unwrap()
    };
    assert_eq!(shrunk(&image), Color::RED);
    image.draw(|frame| frame.clear(Color::BLUE));
    assert_eq!(shrunk(&image), Color::BLUE);

    let clone = image.clone();
    image.set_pixel([1, 2], Color::MAGENTA);
    image.set_pixel([4, 0], Color::LIME);
    assert_eq!(
        [&image, &clone].map(|image| image.pixel([1, 2])),
        [Color::MAGENTA, Color::BLUE].map(Some)
    );
    assert_eq!([image.pixel([0, 1]), image.pixel([4, 0])], [Some(Color::BLUE), None]);

    let keyed = image.with_color_key(Color::BLUE);
    let frame = picture_of(|scene| {
        scene.set_background(Color::GOLD).add(Shape::image(&keyed, Point::ZERO))
    });
    assert_eq!([frame.pixel([0, 0]), frame.pixel([1, 2])], [Color::GOLD, Color::MAGENTA].map(Some));
}

#[test]
fn drawing_in_an_image_blends_with_its_alpha_and_copies_nothing() {
    let mut image = Image::filled(Size::new(2, 1).unwrap(), Color::RED.with_alpha(85)).unwrap();
    let address = image.draw(|frame| {
        frame.draw(Shape::point([1.0, 0.0]), Color::BLUE.with_alpha(128));
        frame.pixels().as_ptr()
    });
    assert_eq!(image.pixel([0, 0]), Some(Color::RED.with_alpha(85)));
    assert_eq!(image.pixel([1, 0]), Some(Color::from_rgba([63, 0, 192, 170])));
    assert_eq!(image.draw(|frame| frame.pixels().as_ptr()), address);
}

#[cfg(feature = "decode")]
#[test]
fn a_png_file_reads_back_as_it_was_written() {
    let mut memory = [0; 9];
    let mut frame = Framebuffer::borrowed(&mut memory, Size::new(3, 2).unwrap(), 5).unwrap();
    frame.set_pixel([2, 1], Color::TEAL);
    let mut image = Image::from_framebuffer(&frame).unwrap();
    image.set_pixel([0, 0], Color::GOLD.with_alpha(7));
    let mut files = [Vec::new(), Vec::new()];
    frame.write_png(&mut files[0]).unwrap();
    image.write_png(&mut files[1]).unwrap();
    let read = files.map(|file| {
        [[0, 0], [2, 1]].map(|pixel| Image::decode(&file).unwrap().pixel(pixel).unwrap())
    });
    assert_eq!(read, [[Color::BLACK, Color::TEAL], [Color::GOLD.with_alpha(7), Color::TEAL]]);
    assert!(Framebuffer::new(Size::new(0, 3).unwrap()).unwrap().write_png(Vec::new()).is_err());
}

#[test]
fn a_newline_starts_a_line_in_either_bitmap_font() {
    assert_picture(
        &pixels_of(Shape::text_in(BitmapFont::Small, [0.0, -1.0], "HL\r\n-")),
        &[
            "#..#.#...",
            "#..#.#...",
            "####.#...",
            "#..#.#...",
            "#..#.#...",
            "#..#.####",
            ".........",
            ".........",
            ".........",
            ".........",
            ".........",
            "####.....",
        ],
    );
    for zoom in [1.0, 1.5].map(|zoom| Transform::scaling([zoom; 2])) {
        let whole = drawn(settings(|_| {}), |scene| {
            scene.transform(zoom).add(Shape::text([1.0, 1.0], "ab\n\nc"))
        });
        let lines = drawn(settings(|_| {}), |scene| {
            scene
                .transform(zoom)
                .add(Shape::text([1.0, 1.0], "ab"))
                .add(Shape::text([1.0, 27.0], "c"))
        });
        assert_eq!(whole, lines);
    }
    assert_eq!(BitmapFont::Regular.size_of("añb\n\nc"), point(21, 39));
}
