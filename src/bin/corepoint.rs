fn main() -> std::process::ExitCode {
    corepoint::entry::command_line()
}
