fn main() {
    packscope::page::start();
}
