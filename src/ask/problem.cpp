#include "rgbound/ask/problem.h"
#include "rgbound/prove/solutions.h"

#include "rgbound/read/detail/start.h"
#include "rgbound/write/write.h"

namespace rgbound::questions {

Document read(std::string_view bytes, const std::string& name, const ReadOptions& options, const Caller& caller) {
    Document document = read_document(bytes, name, options);
    for (const std::string& remark : document.remarks) caller.note(remark);
    return document;
}

Document read_with_start(std::string_view bytes, const std::string& name, const ReadOptions& options,
                         const Caller& caller) {
    Document document = read_document(bytes, name, options);
    for (const std::string& remark : document.remarks) {
        if (!io::is_about_start(remark)) caller.note(remark);
    }
    return document;
}

Problem problem_of(const Document& document) {
    return {.system = document.system,
            .components = document.is_decomposition() ? document.components : std::nullopt,
            .keep = document.keep,
            .definitions = document.definitions,
            .possible_constants = document.possible_constants,
            .language = document.language,
            .start = document.start,
            .field_divisors = document.field_divisors};
}

Document document_of(const Problem& problem) {
    return {.system = problem.system,
            .has_input = !problem.components,
            .components = problem.components,
            .language = problem.language,
            .keep = problem.keep,
            .definitions = problem.definitions,
            .possible_constants = problem.possible_constants,
            .start = problem.start,
            .field_divisors = problem.field_divisors};
}

void expect_system(const Problem& problem) {
    if (!problem.components) return;
    throw Refusal(problem.source +
                  " is a decomposition, and this command needs a system: equations outside any `component:`");
}

Problem reranked(Problem problem, std::string_view ranking) {
    if (problem.components) throw Refusal("a decomposition has its ranking, which only convert can change");
    problem.system = with_ranking(problem.system, read_ranking(ranking));
    return problem;
}

void note_language(const Problem& problem, const Caller& caller) {
    if (problem.language != Language::dsys) caller.note("read as " + std::string(language_name(problem.language)));
}

void note_certified_system(const Problem& problem, const Caller& caller) {
    if (problem.definitions.empty()) return;
    caller.note(
        "the certificate is about the rewritten system, which has more solutions than the system as written: a "
        "consequence, or that there is no solution, carries over, and a \"no\" need not");
}

void note_verified_system(const Document& input, std::string_view statement, const Caller& caller) {
    // A statement that defines the functions is about the true ones.
    if (statement.find("\nwhere: ") == std::string_view::npos) note_certified_system(problem_of(input), caller);
}

std::string json_for_checker(const Document& document) {
    // The input of `convert` may be a decomposition.
    return write(document.is_decomposition() ? document : spelled_for_checker(document), {.format = Format::json});
}

}  // namespace rgbound::questions
