/// @file
/// The whole of raytracer-povray.
#pragma once

namespace glint::povray {

constexpr const char* kCommandName = "raytracer-povray";

[[noreturn]] void run_as_povray(int argc, char** argv);

}  // namespace glint::povray
