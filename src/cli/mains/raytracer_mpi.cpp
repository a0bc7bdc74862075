#include <mpi.h>

#include <algorithm>
#include <thread>

#include "base/failure.h"
#include "base/input_file.h"
#include "cli/mpi/coordinator.h"
#include "cli/mpi/worker.h"
#include "cli/run.h"
#include "program/arguments.h"
#include "program/process.h"

namespace glint {
namespace {

constexpr std::string_view kName = "raytracer-mpi";

class MpiSession {
 public:
  MpiSession(int& argc, char**& argv) {
    MPI_Init_thread(&argc, &argv, MPI_THREAD_MULTIPLE, &thread_support_);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
  }
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;
  ~MpiSession() { MPI_Finalize(); }

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int ranks() const { return ranks_; }
  [[nodiscard]] bool allows_threads() const { return thread_support_ == MPI_THREAD_MULTIPLE; }

 private:
  int rank_ = 0;
  int ranks_ = 1;
  int thread_support_ = MPI_THREAD_SINGLE;
};

/// These look into one process, or read what only rank 0 is given.
bool needs_one_process(const Command& command) {
  return !command.writes_pictures() || command.heatmap || command.stats || command.verbose ||
         std::count(command.scenes.begin(), command.scenes.end(), InputFile::kStandardInput) > 0;
}

/// The other ranks would wait for ever for one that left on its own.
template <typename Part>
void or_abort_job(const Part& part) {
  try {
    part();
  } catch (const std::exception&) {
    print_error(current_error(kName).message);
    MPI_Abort(MPI_COMM_WORLD, kFailed);
  }
}

int run_first_rank(const MpiSession& session, std::span<char*> arguments) {
  const Command command = parse_raytracer_command(arguments, kName);
  if (needs_one_process(command)) {
    if (session.ranks() > 1) {
      print_error("raytracer-mpi: note: these options, or standard input, use rank 0 alone\n");
    }
    return run_command(command);
  }
  if (!session.allows_threads()) throw Failure("this MPI lacks MPI_THREAD_MULTIPLE");
  int status = kDone;
  std::thread worker([&] { or_abort_job([&] { mpi::serve(command); }); });
  or_abort_job([&] { status = mpi::coordinate(command, session.ranks()); });
  worker.join();
  return status;
}

/// Whatever is wrong with the command line, rank 0 says it.
int run_other_rank(const MpiSession& session, std::span<char*> arguments) {
  Command command;
  try {
    command = parse_raytracer_command(arguments, kName);
  } catch (const UsageError&) {
    return kDone;
  } catch (const EarlyAnswer&) {
    return kDone;
  }
  if (!needs_one_process(command) && session.allows_threads()) or_abort_job([&] { mpi::serve(command); });
  return kDone;
}

}  // namespace
}  // namespace glint

int main(int argc, char** argv) {
  using namespace glint;
  run_process(kName, kFailed, [&] {
    const MpiSession session(argc, argv);
    return (session.rank() == 0 ? run_first_rank : run_other_rank)(session, {argv, argv + argc});
  });
}
