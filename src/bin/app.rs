fn main() {
    #[cfg(target_arch = "wasm32")]
    corepoint::entry::page();
}
