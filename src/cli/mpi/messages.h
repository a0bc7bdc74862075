/// @file
/// What rank 0 and the workers say to each other. All ranks must share a byte order.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/bulk_array.h"
#include "cli/film_writer.h"

namespace glint::mpi {

struct Task {
  enum class Kind { kStop, kPlan, kRender };

  Kind kind = Kind::kStop;
  int scene = 0;  ///< Among the command's.
  int shot = 0;
  int first_row = 0, rows = 0;  ///< Of the picture.
};

struct PlannedPicture {
  FilmPlan film;
  std::vector<Output> outputs;
};

struct Reply {
  int rank = 0;
  int status = 0;
  double seconds = 0;  ///< Spent building and tracing.
  std::string messages;
  std::vector<PlannedPicture> plan;  ///< For Task::Kind::kPlan.
  std::vector<std::string> inputs;   ///< Likewise: every file that the scene reads.
  BulkArray<std::uint8_t> pixels;    ///< For Task::Kind::kRender: see Film::memory().
};

/// Receiving sleeps while it waits. MPI's own wait would spin, on a core that is meant for tracing.
void send_task(int rank, const Task& task);
Task receive_task();
void send_reply(const Reply& reply);
Reply receive_reply();

}  // namespace glint::mpi
