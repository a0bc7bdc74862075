/// @file
/// The cases of tests/read/pov/known_pixels.txt, for the tests and the benchmarks.
#pragma once

#include <fstream>
#include <string>
#include <vector>

namespace glint::test {

struct KnownAnswer {
  std::string text;
  std::string scene;
  std::string pixels;  ///< Those that POV-Ray 3.7 draws, in hexadecimal.
};

inline std::vector<KnownAnswer> known_answers(std::string_view wanted_group) {
  std::ifstream file(GLINT_SOURCE_DIR "/tests/read/pov/known_pixels.txt");
  std::vector<KnownAnswer> answers;
  std::string start;
  std::string group;
  std::string frame;
  for (std::string keyword, rest; file >> keyword && std::getline(file >> std::ws, rest);) {
    if (keyword == "start") start += rest + '\n';
    if (keyword == "group") group = rest;
    if (keyword == "frame") frame = rest;
    if (group != wanted_group) continue;
    if (keyword == "case")
      answers.push_back({rest, start + std::string(frame).replace(frame.find('@'), 1, rest)});
    if (keyword == "pixels") answers.back().pixels = rest;
  }
  return answers;
}

}  // namespace glint::test
