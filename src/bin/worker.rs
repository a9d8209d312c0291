fn main() {
    packscope::workers::start_solver();
}
