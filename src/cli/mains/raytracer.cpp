#include "cli/tracers.h"

int main(int argc, char** argv) { glint::run_raytracer(argc, argv); }
