#pragma once

#include "rgbound/ask/caller.h"
#include "rgbound/translate/read.h"

namespace rgbound::questions {

/// What a question is about: of a file, all but its claims, its task and the reader's remarks.
struct Problem {
    System system;
    /// Of a file that is only a decomposition. Then `system` gives nothing but the ring.
    std::optional<std::vector<Component>> components{};
    /// What messages call the place that it came from.
    std::string source = "the input";
    /// These four are as in a Document.
    std::vector<std::string> keep{};
    std::vector<Definition> definitions{};
    std::vector<std::string> possible_constants{};
    Language language = Language::dsys;
    /// So are these two.
    std::vector<StartValue> start{};
    Polynomials field_divisors{};
};

/// Reads a file, and tells the caller the reader's remarks as notes.
Document read(std::string_view bytes, const std::string& name, const ReadOptions& options, const Caller& caller);
/// The same for a question that uses initial values, and so itself says which are passed over.
Document read_with_start(std::string_view bytes, const std::string& name, const ReadOptions& options,
                         const Caller& caller);
Problem problem_of(const Document& document);
Document document_of(const Problem& problem);

/// Throws Refusal if the problem is only a decomposition.
void expect_system(const Problem& problem);
/// The same system under another ranking, such as "l >> x, y".
Problem reranked(Problem problem, std::string_view ranking);

/// Says in a note which language the problem was read in, unless that is our own.
void note_language(const Problem& problem, const Caller& caller);
/// If functions were rewritten, says in a note what a certificate about the problem leaves open.
void note_certified_system(const Problem& problem, const Caller& caller);
/// The same for a statement that the checker has proved about the input.
void note_verified_system(const Document& input, std::string_view statement, const Caller& caller);
/// What the checker compares the input of a certificate with.
std::string json_for_checker(const Document& document);

}  // namespace rgbound::questions
