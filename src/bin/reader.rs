fn main() {
    packscope::workers::start_reader();
}
