#include "cli/povray/run.h"

int main(int argc, char** argv) { glint::povray::run_as_povray(argc, argv); }
