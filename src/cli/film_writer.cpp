#include "cli/film_writer.h"

#include "image/encode/radiance.h"
#include "image/exr/exr.h"

namespace glint {

FilmWriter::FilmWriter(std::vector<Output> outputs, const Film& film)
    : outputs_(std::move(outputs)), film_(film) {
  if (film.plan().is_direct()) {
    assert(outputs_.size() == 1);
    bytes_.emplace(outputs_.front().path, film.bytes(), outputs_.front().format);
  } else {
    for (const Output& output : outputs_) files_.emplace_back(output.path);
  }
}

void FilmWriter::rows_ready(int rows) {
  if (bytes_) bytes_->rows_ready(rows);
}

void FilmWriter::finish() {
  if (bytes_) return bytes_->finish();
  const Region window = film_.plan().window;
  for (std::size_t i = 0; i < outputs_.size(); ++i) {
    if (const auto& [path, tone_map, format] = outputs_[i]; format.holds_floats()) {
      files_[i].write((format.kind == PictureFormat::kExr ? encode_exr : encode_radiance)(film_.floats()));
    } else {
      make_encoder({files_[i], format, window.width, window.height})
          ->add_rows(film_.rows_in(format, tone_map));
    }
  }
  for (OutputFile& file : files_) file.commit();
}

}  // namespace glint
