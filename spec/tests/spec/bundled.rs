use ledproof_spec::{Board, Spec};

#[test]
fn every_bundled_chip_passes_every_check_under_its_file_name() {
    assert!(!Spec::bundled_names().is_empty());
    for name in Spec::bundled_names() {
        let spec = Spec::bundled(name).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(spec.chip.to_lowercase(), *name);
    }
}

#[test]
fn every_bundled_chip_has_a_reference_board_that_survives_being_saved() {
    for name in Spec::bundled_names() {
        let board = Board::load(&name.to_uppercase()).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(format!("{:?}", Board::parse(&board.to_yaml(), name).unwrap()), format!("{board:?}"));
    }
}
