#include <algorithm>
#include <set>

#include "rgbound/algebra/univariate.h"
#include "rgbound/ask/questions.h"
#include "rgbound/differential/rank.h"
#include "rgbound/prove/certificate.h"
#include "rgbound/prove/coq.h"
#include "rgbound/text/detail/join.h"
#include "rgbound/text/detail/json_string.h"
#include "rgbound/text/detail/suggestion.h"

namespace rgbound::questions {
namespace {

/// To forget a name that could be a constant, as any can if nothing is differentiated, is to say that it is one.
Ring with_forgotten_declared(const Problem& problem, const EliminateRequest& request, const Caller& caller) {
    const auto& [ring, equations, inequations] = problem.system;
    Declarations declarations = ring.declarations();
    const bool is_algebraic = order_sum(max_orders({equations, inequations}, ring)) == 0;
    for (const std::string& name : request.forget) {
        const std::optional<Unknown> y = ring.find_unknown(name);
        if (y ? ring.is_parameter(*y) : std::ranges::count(declarations.constants, name) > 0) continue;
        if (!y || !(is_algebraic || std::ranges::count(problem.possible_constants, name) > 0)) {
            throw Refusal(caller.worded("--forget names ") + io::in_quotes(name) +
                          ", which is no constant or parameter" +
                          (y ? caller.worded("; to eliminate an unknown, leave it out of --keep")
                             : io::suggestion(name, declarations.constants)));
        }
        if (request.certificate || request.coq) {
            throw Refusal((request.certificate ? "a certificate" : "a theorem") +
                          (" is about the system as the file has it, so list " + name) +
                          " there under `parameters:` or `constants:`");
        }
        declarations.parameters.push_back(name);
        caller.note(caller.worded("--forget takes ") + name + " for a parameter");
    }
    return Ring(declarations);  // each variable keeps its number
}

std::vector<std::string> names_to_keep(const Problem& problem, const EliminateRequest& request, const Caller& caller) {
    const Ring& ring = problem.system.ring;
    std::vector<std::string> keep = request.keep.value_or(problem.keep);
    const bool keeps_all = !request.keep && keep.empty();
    caller.refuse_if(keeps_all && request.forget.empty(),
                     "--keep is missing, and the file marks no outputs and has no line `keep:`");
    std::vector<std::string> unknowns;
    for (Unknown y = 0; y < ring.unknown_count(); ++y) {
        unknowns.push_back(ring.name(y));
        if (keeps_all && !ring.is_parameter(y)) keep.push_back(ring.name(y));
    }
    caller.refuse_if(keep.empty() && ring.declarations().parameters.empty(), "--keep names no unknown");
    for (const std::string& name : keep) {
        if (ring.find_unknown(name)) continue;
        const char* const always_kept =
            "; the independent variable is always kept, and so is a constant unless --forget names it";
        throw Refusal(caller.worded("--keep names ") + io::in_quotes(name) + ", which is no unknown" +
                      (ring.find_variable(name) ? caller.worded(always_kept) : io::suggestion(name, unknowns)));
    }
    return keep;
}

/// Whether some component says no more than that the parameters are constant.
bool has_no_relation(const Decomposition& relations) {
    const Polynomials rates = with_parameter_equations({}, relations.ring);
    return std::ranges::any_of(relations.components, [&](const Component& component) {
        return std::ranges::is_permutation(component.equations, rates);
    });
}

bool is_linear(const Decomposition& relations) { return degree_of(relations.components.at(0).equations).is_one(); }

/// The unknowns that are not kept and never differentiated, less those that an algebraic equation ties to the rest, as
/// y = x^2 does with y.
std::vector<std::string> free_functions(const Problem& problem, const std::vector<std::string>& kept) {
    const Ring& ring = problem.system.ring;
    const Orders orders = max_orders({problem.system.equations}, ring);
    const auto is_algebraic = [&](Unknown y) { return orders[y] == 0 && !ring.is_parameter(y); };
    std::set<std::string> bound(kept.begin(), kept.end());
    for (const Definition& definition : problem.definitions) bound.insert(definition.name);
    for (const Polynomial& f : problem.system.equations) {
        std::vector<Unknown> algebraic;
        bool has_derivative = false;
        for (const Variable v : variables(f)) {
            if (v < Ring::first_derivative) continue;
            has_derivative = has_derivative || ring.order_of(v) > 0;
            if (is_algebraic(ring.unknown_of(v))) algebraic.push_back(ring.unknown_of(v));
        }
        if (!has_derivative && algebraic.size() == 1) bound.insert(ring.name(algebraic.front()));
    }
    std::vector<std::string> free;
    for (Unknown y = 0; y < ring.unknown_count(); ++y) {
        if (is_algebraic(y) && !bound.contains(ring.name(y))) free.push_back(ring.name(y));
    }
    return free;
}

void note_no_relation(const std::vector<std::string>& keep, Commentary& said, const Caller& caller) {
    const Problem& problem = said.problem;
    said.notes.push_back({"there is no relation" + (keep.empty() ? "" : " for " + io::join(keep, ", "))});
    if (!problem.definitions.empty())
        said.notes.back().text += " in the rewritten system, which need not carry over to the system as written";
    const std::vector<std::string> free = free_functions(problem, keep);
    if (free.empty()) return;
    const std::string names = io::join(free, ", ");
    // With more equations than that, they determine one of these names, as they do a Lagrange multiplier. To declare
    // all of them constant could then leave no solution.
    const System& system = problem.system;
    const bool leaves_enough_unknowns = system.equations.size() + free.size() <= system.ring.unknown_count();
    said.notes.push_back({"taken as free functions: " + names + caller.worded("; add an input to --keep, and ") +
                          (problem.language == Language::dsys && leaves_enough_unknowns
                               ? "declare those that were meant as constants, as in `constants: " + names + "`"
                               : "declare those that were meant as constants, but none that the equations determine")});
}

void note_method(const EliminationByWay& result, Commentary& said) {
    const bool converted = result.method == Elimination::Method::conversion;
    said.json_keys.emplace_back("method", io::json_string(converted ? "conversion" : "decomposition"));
    said.json_keys.emplace_back("way", io::json_string(way_name(result.way)));
    said.notes.push_back({converted ? "method: conversion, since the system is a characteristic set of a prime ideal"
                                    : "method: decomposition, since the system is not evidently prime"});
    if (!converted || result.way == EliminationWay::conversion) return;
    said.notes.push_back({"way: " + std::string(way_name(result.way))});
    if (!is_linear(result.relations))
        said.notes.back().text += "; the relations are proved, and that they are all rests on FLINT's factors";
}

}  // namespace

Answer<Decomposition> answer(Problem problem, const EliminateRequest& request, Caller& caller) {
    expect_system(problem);
    problem.system.ring = with_forgotten_declared(problem, request, caller);
    const std::vector<std::string> keep = names_to_keep(problem, request, caller);
    EliminateOptions how{.way = request.way,
                         .any_ranking = request.ranking == "any",
                         .progress = caller.progress,
                         .forget = request.forget};
    if (request.ranking && !how.any_ranking) how.ranking = read_ranking(*request.ranking);
    if (request.coq) request.coq->expect_writable();
    CertifiedElimination result =
        request.certificate
            ? eliminate_with_certificate(problem.system, keep, how, caller.context, request.certificate->open())
            : CertifiedElimination{eliminate_by_way(problem.system, keep, how, caller.context)};
    if (request.coq) write_coq(problem.system, result.relations, request.coq->open(), caller.context);
    if (request.certificate || request.coq) note_certified_system(problem, caller);

    Commentary said{std::move(problem)};
    if (has_no_relation(result.relations)) note_no_relation(keep, said, caller);
    note_method(result, said);
    if (!result.proves_all) {
        said.json_keys.emplace_back("certificate_proves_all", "false");
        caller.note("the certificate proves that the relations hold, but not that they imply all others" +
                    caller.worded("; --way conversion proves both, and may take far longer"));
    }
    said.add_closing_notes(result.relations.components.size(), caller.context);
    return {std::move(result.relations), std::move(said)};
}

}  // namespace rgbound::questions
