#include "cli/tracers.h"

int main(int argc, char** argv) { glint::run_tracer(argc, argv); }
