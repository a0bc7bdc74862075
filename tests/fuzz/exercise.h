/// @file
/// What the fuzzers do with an input. The tests replay every input that once found a fault.
#pragma once

#include <string_view>

namespace glint::fuzz {

/// `parser` is metu_xml, metu_json, uppsala, pov, ply, obj, mtl, stl or ppm. Renders a tiny picture of
/// whatever the parser accepts, and says whether it did.
bool exercise(std::string_view parser, std::string_view bytes);

}  // namespace glint::fuzz
