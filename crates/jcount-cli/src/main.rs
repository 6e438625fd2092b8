//! The `jcount` command.

fn main() -> std::process::ExitCode {
    jcount_cli::run(std::env::args_os()).into()
}
