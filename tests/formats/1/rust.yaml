format: 1
kind: rust
harness: harness.rs
crates:
  backlight-drivers: .
