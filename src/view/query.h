/// @file
/// Reads the parameters of the page's requests. Each is converted as an option's value would be.
#pragma once

#include "view/guarded_server.h"
#include "view/windows.h"

namespace glint::view {

/// All of these throw UsageError or Failure.
class Query {
 public:
  /// The request and the options must outlive it.
  Query(const httplib::Request& request, Snapshot current, const Options& options)
      : snapshot(std::move(current)), request_(request), options_(options) {}

  [[nodiscard]] bool has(const char* name) const { return request_.has_param(name); }
  [[nodiscard]] std::optional<int> whole(const char* name, int least, int most) const;
  [[nodiscard]] std::optional<double> number(const char* name, double least, double most) const;

  [[nodiscard]] const LoadedScene& loaded() const;
  [[nodiscard]] const ComparedPicture& compared() const;
  [[nodiscard]] int window() const;
  [[nodiscard]] double density() const { return number("density", 1, 4).value_or(1); }
  [[nodiscard]] double stops() const { return number("exposure", -20, 20).value_or(0); }
  [[nodiscard]] Choice choice() const;
  [[nodiscard]] Viewpoint viewpoint() const { return viewpoint_of(snapshot, options_, choice()); }
  /// See FrameRequest::place.
  [[nodiscard]] std::string place() const;
  [[nodiscard]] FrameRequest frame() const;
  /// One pixel of a picture of that size, or a few more if the request says so.
  [[nodiscard]] Region pixels(int width, int height) const;

  Snapshot snapshot;

 private:
  [[nodiscard]] std::string joined(std::initializer_list<const char*> names) const;

  const httplib::Request& request_;
  const Options& options_;
};

}  // namespace glint::view
