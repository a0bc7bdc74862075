#include "cli/run.h"
#include "program/process.h"

int main(int argc, char** argv) {
  using namespace glint;
  run_process("tracer", kFailed, [&] { return run_command(parse_tracer_command({argv, argv + argc})); });
}
