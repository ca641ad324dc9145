#pragma once

#include "cli/session.h"
#include "rgbound/ask/questions.h"
#include "rgbound/differential/rank.h"

// What several commands take from the command line.
namespace rgbound::cli {

inline constexpr const char* file_help = "A system or a script; - is standard input";
inline constexpr const char* file_or_decomposition_help = "A system or a decomposition; - is standard input";

/// Reads the file in the session's language, and tells the reader's remarks on it.
Document read_input(const std::string& path, Session& session);
questions::Problem read_problem(const std::string& path, Session& session);
questions::Problem problem_in(const Document& document, const std::string& path);
/// For a command whose argument of this name was left out: what the file's `expression:` says, as an argument.
std::string own_expression(const Document& document, const std::string& name);
/// These two are for a command that cannot use a file that is only a decomposition.
Document read_input_model(const std::string& path, Session& session);
System read_input_system(const std::string& path, Session& session);

/// An option that takes names with commas or spaces between, and may be repeated. Each name is kept once.
void offer_names(Options& options, std::string name, std::optional<std::vector<std::string>>& target, std::string help);
/// --certificate
void offer_certificate(Options& options, std::optional<questions::Destination>& target, Session& session,
                       const std::string& help = "Write a proof of the answer");
/// --coq
void offer_coq(Options& options, std::optional<questions::Destination>& target, Session& session,
               const std::string& of_what);
/// --certificate and --coq
void offer_proof(Options& options, questions::ProofRequest& target, Session& session);
/// --reduction and --seed
void offer_reduction(Options& options, questions::ReductionRequest& target, const std::string& help);

/// The equations without zeros, and with p' for each parameter that leads none of them. Throws PreconditionError if
/// they are not weak d-triangular.
WeakDTriangularSet triangular_set(Polynomials equations, const Ring& ring);

/// The pairs in "x=1,y=2".
using NamedOrders = std::vector<std::pair<std::string, std::size_t>>;
Option& offer_orders(Options& options, NamedOrders& target, std::string help);
/// `orders`, with those that are named replaced.
Orders with_named_orders(Orders orders, const NamedOrders& named, const Ring& ring);

}  // namespace rgbound::cli
