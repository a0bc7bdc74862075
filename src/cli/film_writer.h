/// @file
/// Writes the files that are made from one film.
#pragma once

#include <deque>

#include "image/picture_file.h"
#include "render/film.h"

namespace glint {

struct Output {
  std::string path;
  std::optional<ToneMap> tone_map;
  PictureFormat format;
};

/// Opens its files at once, so that a long render does not end in a fault that was there from the start.
/// Nothing is replaced before finish(). Throws Failure.
class FilmWriter {
 public:
  /// A film of bytes has one output. The film must outlive the writer.
  FilmWriter(std::vector<Output> outputs, const Film& film);

  /// Says that the first `rows` rows are final, so that bytes can be written while the rest are traced.
  void rows_ready(int rows);
  void finish();

 private:
  std::vector<Output> outputs_;
  const Film& film_;

  std::optional<PictureWriter> bytes_;
  std::deque<OutputFile> files_;  ///< Beside the outputs, unless bytes are written as they come.
};

}  // namespace glint
