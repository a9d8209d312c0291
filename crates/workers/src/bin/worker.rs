fn main() {
    packscope_workers::start_solver();
}
