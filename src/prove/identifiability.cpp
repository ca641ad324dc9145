// The proof of local verdicts. docs/certified-identifiability.md has the rules.
#include "rgbound/prove/identifiability.h"

#include <algorithm>

#include "prove/model.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/text.h"
#include "rgbound/text/detail/words.h"

namespace rgbound {
namespace certificate {
namespace {

/// One block with shifts, under which each equation has its leader. With n unknowns, y^(k) has the height n·k + h(y),
/// and a leader must be higher than the rest of its equation. Bellman and Ford's method finds the least such h.
std::optional<Ranking> ranking_with_leaders(const LocalProof& proof, const Ring& ring) {
    const auto n = static_cast<std::int64_t>(ring.unknown_count());
    std::vector<std::int64_t> h(ring.unknown_count());
    const auto height = [&](Variable v) {
        return n * static_cast<std::int64_t>(ring.order_of(v)) + h[ring.unknown_of(v)];
    };
    bool has_changed = true;
    for (std::int64_t round = 0; has_changed; ++round) {
        if (round > n) return std::nullopt;
        has_changed = false;
        for (const auto& [equation, leader] : proof.leaders) {
            for (const Variable v : variables(equation)) {
                if (v < Ring::first_derivative || v == leader || height(v) < height(leader)) continue;
                h[ring.unknown_of(leader)] += height(v) + 1 - height(leader);
                has_changed = true;
            }
        }
    }
    std::multimap<std::int64_t, RankedName, std::greater<>> by_place;
    for (Unknown y = 0; y < ring.unknown_count(); ++y)
        by_place.insert({h[y] % n, {ring.name(y), static_cast<int>(h[y] / n)}});
    Ranking ranking(1);
    for (const auto& entry : by_place) ranking[0].push_back(entry.second);
    return ranking;
}

std::string json_variables(const std::vector<Variable>& variables, const Ring& ring) {
    Texts names;
    for (const Variable v : variables) names.push_back(variable_text(v, ring));
    return io::json_strings(names);
}

Members model_header(const System& system, const Identification& found, const Ranking& ranking) {
    Texts measured = found.outputs;
    measured.insert(measured.end(), found.inputs.begin(), found.inputs.end());
    Members header = header_for(system, 7);
    header.insert(
        header.end(),
        {{"measured", io::json_strings(measured)}, {"ranking", io::json_string(to_text(ranking))}, {"nonzero", "[]"}});
    const LocalProof& proof = found.local_proof.value();
    for (auto& member : point_members({proof.modulus}, proof.point, system.ring)) header.push_back(std::move(member));
    return header;
}

void write_symmetries(const LocalProof& proof, Lines& lines) {
    Texts fields;
    for (const LocalProof::Symmetry& field : proof.symmetries) {
        Members components;
        for (const auto& [v, p] : field.components)
            components.emplace_back(variable_text(v, lines.ring()), lines.quoted(p));
        fields.push_back(object({{"pivot", io::json_string(variable_text(field.pivot, lines.ring()))},
                                 {"components", object(components)}}));
    }
    if (!fields.empty()) lines.write("symmetries", {{"fields", array(fields)}});
}

}  // namespace
}  // namespace certificate

std::optional<std::string> write_identifiability_certificate(const System& system, const Identification& found,
                                                             std::ostream& certificate) {
    using namespace certificate;
    if (found.limit) return "a limit was reached";
    if (!found.local_proof) return "the checker takes no model with functions or π";
    const LocalProof& proof = *found.local_proof;
    if (proof.is_special) return "an inequation or initial vanishes at the point of the ranks";
    for (const Polynomial& f : system.equations) {
        if (f.is_zero() || (proof.leaders.contains(f) && degree_in(f, proof.leaders.at(f)) == 1)) continue;
        return io::in_quotes(to_text(f, system.ring) + " = 0") + " was solved only with the help of another equation";
    }
    for (const auto& [top, bottom] : proof.values) {
        constexpr std::size_t highest_order = 200;
        const auto is_high = [&](Variable v) {
            return v >= Ring::first_derivative && system.ring.order_of(v) > highest_order;
        };
        if (std::ranges::any_of(variables(top * bottom), is_high))
            return "the checker takes no function of an order above " + std::to_string(highest_order);
    }
    const std::optional<Ranking> ranking = ranking_with_leaders(proof, system.ring);
    if (!ranking) return "the equations give their derivatives and outputs only together, and not one after another";

    Lines lines(certificate, system.ring, model_header(system, found, *ranking));
    write_symmetries(proof, lines);
    for (const LocalProof::Rank& rank : proof.ranks) {
        lines.write("rank", {{"variables", json_variables(rank.variables, system.ring)},
                             {"derivatives", json_variables(rank.derivatives, system.ring)}});
    }
    Texts verdicts;
    for (std::size_t i = 0; i < found.names.size(); ++i) {
        const Identifiability verdict = found.names[i].verdict;
        if (verdict == Identifiability::undecided) continue;
        verdicts.push_back(object({{"numerator", lines.quoted(proof.values[i].numerator)},
                                   {"denominator", lines.quoted(proof.values[i].denominator)},
                                   {"identifiable", verdict == Identifiability::none ? "false" : "true"}}));
    }
    lines.write("result", {{"verdicts", array(verdicts)}});
    return std::nullopt;
}

}  // namespace rgbound
