// The nanozinc command.
#include <nanozinc/nanozinc.hpp>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <optional>

#include "clients/installation.hpp"
#include "clients/model_queries.hpp"
#include "huge_pages.hpp"
#include "options.hpp"
#include "printing/answer.hpp"
#include "printing/figures.hpp"
#include "printing/printer.hpp"
#include "runs/run_record.hpp"
#include "session.hpp"
#include "shell/shell.hpp"
#include "stopping.hpp"

namespace nanozinc::cli {
namespace {

std::string flatzinc_path(const Options& options) {
  if (options.flatzinc_to_stdout) return "/dev/stdout";
  if (!options.flatzinc_file.empty()) return options.flatzinc_file;
  if (!options.output_base.empty()) return options.output_base + ".fzn";
  if (!options.print.file.empty()) return options.print.file;
  const std::string& model = options.models.front();
  if (!model.ends_with(".mzn")) throw UsageError("say with --fzn where the FlatZinc is to go");
  return model.substr(0, model.size() - 3) + "fzn";
}

std::string stage_text(const std::string& stage, const Instance& instance) {
  if (stage == "microzinc") return instance.microzinc();
  return stage == "bytecode" ? instance.bytecode() : instance.dump();
}

std::string answer_query(const Options& options) {
  if (options.query == Query::Solvers) return list_solvers();
  if (options.query == Query::SolversAsJson) return solvers_as_json();
  if (options.query == Query::Folders) return configuration_folders();
  set_time_limit(time_limit_of(options.search));
  return answer_model_query(options);
}

void report_profile(const Options& options, const Instance& instance, Printer& printer) {
  if (options.profile) printer.trace("stderr", instance.profile().report());
  if (options.folded_stacks_file.empty()) return;
  Printer({.file = options.folded_stacks_file}).text(instance.profile().folded_stacks());
}

void run_batch(const Options& options, Session& session, Printer& printer) {
  report_profile(options, session.instance(), printer);
  if (options.search.statistics || options.compiler_statistics) {
    if (!options.print.json_stream) printer.text("% Generated FlatZinc statistics:\n");
    printer.statistics(flat_statistics(session.instance(), session.flatten_time()));
  }
  if (!options.stage.empty()) {
    printer.text(stage_text(options.stage, session.instance()));
    return;
  }
  if (options.compile_only || options.flatzinc_to_stdout || !options.flatzinc_file.empty()) {
    session.write_flatzinc(flatzinc_path(options));
  }
  if (!options.compile_only) session.solve(options.search);
}

/// For when the main thread has not answered a stop. A shell cannot go on without that thread.
void end_with_best_solution(const Options& options, Printer& printer, Answer& answer,
                            RunRecord& record) {
  try {
    if (!answer.rescue()) return;
    record.finish();
    if (options.is_shell) throw InterruptedError("the solver did not stop, so the shell must end");
    end_process(EXIT_SUCCESS);
  } catch (const std::exception& error) {
    printer.error(error);
    end_process(EXIT_FAILURE);
  }
}

/// Rank 0 meets the same errors in the model, and reports them. It can do without this rank.
[[noreturn]] void follow_and_end(const Options& options, Ranks& ranks) {
  try {
    ranks.follow(options);
  } catch (const std::exception& error) {
    if (options.search.statistics) Printer().error(error);
  }
  ranks.part();
  end_process(EXIT_SUCCESS);
}

// The session is the caller's, so that it need not be taken apart.
bool run(const Options& options, Printer& printer, Answer& answer, RunRecord& record,
         std::optional<Ranks>& ranks, std::optional<Session>& session) {
  if (!options.text_to_show.empty() || options.query) {
    const std::string text = options.query ? answer_query(options) : options.text_to_show;
    if (!text.empty()) printer.text(text);
    return true;
  }
  record.check_paths();
  const bool owes_answer = may_solve(options) && !options.is_shell;
  if (owes_answer) answer.begin();
  if (may_solve(options)) {
    set_last_resort([&] { end_with_best_solution(options, printer, answer, record); });
    preload_solver(options.solver, solves_once(options));
  }
  try {
    session.emplace(options, printer, answer, record, ranks);
    if (options.is_shell) return run_shell(options, *session, printer);
    run_batch(options, *session, printer);
  } catch (const InterruptedError&) {
    if (!owes_answer) throw;
    answer.conclude(Status::Stopped);
  }
  record.finish();
  return true;
}

}  // namespace
}  // namespace nanozinc::cli

int main(int count, char** arguments) {
  namespace cli = nanozinc::cli;
  cli::Options options;
  std::vector<std::string> words(arguments + 1, arguments + count);
  // A client reads an error in the flags from the stream too.
  cli::Printer printer({.json_stream = std::ranges::count(words, "--json-stream") > 0});
  cli::Answer answer(printer);
  cli::RunRecord record(options);
  std::optional<cli::Ranks> ranks;
  std::optional<cli::Session> session;
  bool succeeded = false;
  try {
    cli::catch_signals();
    options = cli::parse_command_line(std::move(words));
    cli::prefer_huge_pages(cli::may_solve(options));
    const bool has_workers = options.portfolio || options.search.lns;
    if (has_workers && options.search.threads <= 1 && !options.is_shell) cli::share_one_heap();
    if (options.mpi) ranks.emplace();
    if (ranks && !ranks->is_leader()) cli::follow_and_end(options, *ranks);
    printer = cli::Printer(options.print);
    succeeded = cli::run(options, printer, answer, record, ranks, session);
  } catch (const std::exception& error) {
    answer.abandon();
    record.abandon();
    printer.error(error);
  }
  // Unlike a return, this leaves the instance and the libraries to the system, at no cost.
  std::fflush(nullptr);
  if (ranks) ranks->part();
  cli::end_process(succeeded ? EXIT_SUCCESS : EXIT_FAILURE);
}
