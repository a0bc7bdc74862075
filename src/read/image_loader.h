/// @file
/// Decodes a scene's images on other cores while the reading goes on.
#pragma once

#include <tbb/task_group.h>
#include <deque>
#include <map>

#include "image/texture_file.h"
#include "read/context.h"
#include "read/markup/element.h"

namespace glint {

class ImageLoader {
 public:
  explicit ImageLoader(const ReadContext& context) : context_(context) {}
  ImageLoader(const ImageLoader&) = delete;
  ImageLoader& operator=(const ImageLoader&) = delete;
  ~ImageLoader() noexcept;

  /// The index that the file will have in Scene::images, by whatever name it is asked for. Throws InputError.
  std::int32_t request(const Word& name, bool with_mipmaps = false);

  /// The same for a file that has been found.
  std::int32_t request_file(const std::string& path, Location where, bool with_mipmaps = false);

  /// The same for an image whose greys are the indices in its palette, or else its reds, modulo `count`.
  std::int32_t request_indices(const std::string& path, Location where, int count);

  /// Waits for those so far, and adds them to the scene. A fault is reported where its file was first named.
  void finish();

 private:
  struct Request {
    std::string path;
    Location location;
    std::uint32_t file;
    int indices = 0;
    bool with_mipmaps = false;

    /// The task sets one of these.
    DecodedTexture texture;
    std::string fault;
  };

  static void decode(Request& request) noexcept;

  const ReadContext& context_;
  std::deque<Request> requests_;  ///< A deque keeps each in place for its task.
  std::map<std::pair<std::filesystem::path, int>, std::int32_t> by_path_;  ///< And by Request::indices.
  std::size_t finished_ = 0;
  tbb::task_group tasks_;
};

}  // namespace glint
