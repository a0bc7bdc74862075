/// @file
/// The whole of two commands. Their mains include only this, and so compile at once.
#pragma once

namespace glint {

[[noreturn]] void run_raytracer(int argc, char** argv);
[[noreturn]] void run_tracer(int argc, char** argv);

}  // namespace glint
