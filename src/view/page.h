/// @file
/// The files of page/, which the build puts into the binary.
#pragma once

#include <span>
#include <string_view>

namespace glint::view {

struct PageFile {
  std::string_view name, content;
};

std::span<const PageFile> page_files();

}  // namespace glint::view
