fn main() -> std::process::ExitCode {
    packscope::cli::main(std::env::args_os()).into()
}
