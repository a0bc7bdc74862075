// Takes Google Benchmark's options, and after them any scenes to race in place of the usual ones.
#include <benchmark/benchmark.h>

#include <filesystem>
#include <iostream>
#include <span>

#include "bench/race_bench.h"

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc > 1 && argv[1][0] == '-' && benchmark::ReportUnrecognizedArguments(argc, argv)) return 1;
  if (argc == 1) {
    glint::bench::add_hard_races();
  } else {
    benchmark::ClearRegisteredBenchmarks();
  }
  for (const char* path : std::span(argv + 1, argv + argc))
    glint::bench::add_race(std::filesystem::path(path).stem(), path);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
