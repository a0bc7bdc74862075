#include "cli/film_writer.h"

#include "base/text.h"
#include "image/exr/exr.h"

namespace glint {

FilmWriter::FilmWriter(std::vector<Output> outputs, const Film& film, PpmStyle style)
    : outputs_(std::move(outputs)), film_(film), style_(style) {
  if (film.plan().holds_floats) {
    for (const Output& output : outputs_) hdr_files_.emplace_back(output.path);
  } else {
    assert(outputs_.size() == 1);
    bytes_.emplace(outputs_.front().path, film.bytes(), style);
  }
}

void FilmWriter::rows_ready(int rows) {
  if (bytes_) bytes_->rows_ready(rows);
}

void FilmWriter::finish() {
  if (bytes_) return bytes_->finish();
  for (std::size_t i = 0; i < outputs_.size(); ++i) {
    if (const auto& [path, tone_map] = outputs_[i]; tone_map || extension_of(path) != "exr") {
      write_picture(hdr_files_[i], path, film_.picture(tone_map), style_);
    } else {
      hdr_files_[i].write(encode_exr(film_.floats()));
    }
  }
  for (OutputFile& file : hdr_files_) file.commit();
}

}  // namespace glint
