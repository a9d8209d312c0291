fn main() {
    packscope_workers::start_reader();
}
