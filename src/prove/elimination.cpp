// The proof of an elimination. That for a model is in relations.cpp. For any other system it finds characteristic sets
// in all unknowns, with the kept ones ranked lowest: the "whole sets". The "low part" of one is its elements with a
// kept leader. The relations are proved to be low parts.
#include <algorithm>
#include <sstream>

#include "prove/conversion.h"
#include "prove/relations.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/convert/convert.h"
#include "rgbound/convert/detail/kept.h"
#include "rgbound/differential/text.h"
#include "rgbound/prove/certificate.h"
#include "rgbound/solve/detail/forget.h"

namespace rgbound {
namespace certificate {
namespace {

/// The ring of its lines must rank the kept unknowns lowest.
class EliminationProof {
public:
    EliminationProof(Lines lines, const Ring& kept, Context& own) : proofs_(std::move(lines), own), kept_(kept) {}

    /// Covers a system by the low parts of its characteristic sets, which it finds as `way` would.
    void add(const System& system, EliminationWay way) {
        const System ranked = with_ranking(system, proofs_.ring().declarations().ranking);
        Context& own = proofs_.context();
        const auto solved = way == EliminationWay::decomposition ? std::nullopt : find_solved_form(system, own);
        if (solved) {
            IdealProofs model(proofs_, solved->ring);
            const Component C = model.cover_by_chains(system, {}).at(0);
            const CharacteristicSet whole = convert_prime(solved->C, solved->ring, proofs_.ring(), own);
            return model.lies_in(C, low_part_of(proofs_.chain(whole.elements()), ranked), proofs_.ring());
        }
        const RoutedDecomposition found = decompose_by_route(ranked, default_options(ranked.ring), {}, own);
        cover_by_route(proofs_, ranked, default_options(ranked.ring), found);
        for (const Component& whole : conditions_of(found.decomposition)) {
            proofs_.lies_in(whole, low_part_of(whole, ranked), proofs_.ring());
        }
    }

    /// Proves the relations, which are the low parts, less those that lie in others.
    Result finish(const Decomposition& relations) {
        std::vector<Component> goals;
        for (const Component& R : conditions_of(relations)) goals.push_back(transfer(R, kept_, proofs_.ring()));
        proofs_.cover_by_goals(low_parts_, goals);
        Result result(relations);
        for (std::size_t i = 0; i < goals.size(); ++i) {
            // If no whole set was found for these relations, the input 1 = 0 is put in, so that a gap is noted.
            const auto& [whole, input] = origins_.try_emplace(goals[i], goals[i], Component{{1}}).first->second;
            proofs_.is_characteristic(goals[i]);
            if (whole != goals[i]) proofs_.is_characteristic(whole);
            proofs_.lies_in(whole, input, proofs_.ring());
            result.components[i].emplace_back("whole", std::to_string(lines().system(whole)));
        }
        return result;
    }

    Lines& lines() { return proofs_.lines(); }

private:
    Component low_part_of(const Component& whole, const System& system) {
        Polynomials low = whole.equations;
        std::erase_if(low,
                      [&](const Polynomial& f) { return !kept_.find_unknown(system.ring.symbol(f.main_variable())); });
        Component part = proofs_.chain(low);
        if (origins_.try_emplace(part, whole, input_of(system)).second) low_parts_.push_back(part);
        return part;
    }

    IdealProofs proofs_;
    const Ring& kept_;
    std::vector<Component> low_parts_;
    /// For each low part, a whole set and the system that it lies in.
    std::map<Component, std::pair<Component, Component>> origins_;
};

/// Writes the whole certificate of relations that have been found.
struct EliminationWriter {
    const System& system;
    const EliminateOptions& options;
    const Decomposition& relations;
    const Context& run;
    Context& own;
    std::ostream& out;

    /// Returns whether it is proved that there are no other relations.
    [[nodiscard]] bool prove() const {
        const std::vector<System> parts = with_constants_as_unknowns(system, options.forget, own);
        const Ring ring = with_kept_lowest(
            options.forget.empty() ? system.ring : forgetting(system.ring, options.forget), relations.ring);
        const bool may_substitute = parts.size() == 1 && options.way != EliminationWay::conversion &&
                                    options.way != EliminationWay::decomposition;
        const auto of_model = may_substitute ? RelationsProof::of(parts.front(), relations, own) : std::nullopt;
        if (!of_model) {
            by_whole_sets(parts, ring);
        } else if (of_model->proves_all() || !by_whole_sets_if_cheap(parts, ring)) {
            Lines lines = start(parts, ring, 5);
            write(of_model->write(lines, own), lines);
            return of_model->proves_all();
        }
        return true;
    }

    /// It may take ten times the steps of the answer, and a fixed number more.
    [[nodiscard]] bool by_whole_sets_if_cheap(const std::vector<System>& parts, const Ring& ring) const {
        constexpr std::uint64_t allowance = 10'000'000;
        Context limited = context_for_proof(own);
        limited.budget.max_steps = std::min(own.budget.max_steps, own.budget.steps + 10 * run.budget.steps + allowance);
        std::ostringstream held;
        held.exceptions(std::ios::badbit);
        try {
            EliminationWriter{system, options, relations, run, limited, held}.by_whole_sets(parts, ring);
        } catch (const LimitReached& limit) {
            if (limit.kind() == LimitReached::Kind::time) throw;
            return false;
        }
        out << held.view();
        return true;
    }

    void by_whole_sets(const std::vector<System>& parts, const Ring& ring) const {
        EliminationProof proof(start(parts, ring, 2), relations.ring, own);
        for (const System& part : parts) proof.add(part, options.way);
        write(proof.finish(relations), proof.lines());
    }

    [[nodiscard]] Lines start(const std::vector<System>& parts, const Ring& ring, int version) const {
        std::vector<std::string> constants = options.forget;
        std::erase_if(constants, [&](const std::string& name) { return system.ring.find_unknown(name).has_value(); });
        if (constants.empty()) {
            return {out, ring, keeping(header_for(with_ranking(parts.at(0), ring.declarations().ranking), version))};
        }
        std::vector<Component> inputs;
        inputs.reserve(parts.size());
        for (const System& part : parts)
            inputs.push_back(transfer(Component{part.equations, part.inequations}, part.ring, ring));
        return prove_generic_components(constants).second_proof(ring, keeping(header_for(inputs, ring, version)));
    }

    /// A first proof, in which the constants are still elements of k.
    [[nodiscard]] Lines prove_generic_components(const std::vector<std::string>& constants) const {
        const Decomposition found = generic_components(system, own);
        const System ranked = with_ranking(system, found.ring.declarations().ranking);
        IdealProofs proofs({out, found.ring, header_for(ranked, 2)}, own);
        proofs.cover_by_goals(proofs.cover_by_chains(system, default_options(system.ring)), conditions_of(found));
        for (const Component& component : conditions_of(found)) {
            proofs.is_characteristic(component);
            proofs.lies_in(component, input_of(ranked), found.ring);
        }
        Result result(found);
        result.more.emplace_back("forget", io::json_strings(constants));
        write(result, proofs.lines());
        return proofs.lines();
    }

    [[nodiscard]] Members keeping(Members header) const {
        header.emplace_back("keep", io::json_strings(unknown_names(relations.ring)));
        return header;
    }

    void write(const Result& result, Lines& lines) const {
        std::string command = "eliminate --way " + std::string(way_name(options.way)) + " --ranking \"" +
                              to_text(relations.ring.declarations().ranking) + "\"";
        for (const std::string& name : unknown_names(relations.ring)) command += " --keep " + name;
        for (const std::string& name : options.forget) command += " --forget " + name;
        result.write(lines, run, command, [&] { return to_text(system); });
    }
};

}  // namespace
}  // namespace certificate

CertifiedElimination eliminate_with_certificate(const System& system, const std::vector<std::string>& keep,
                                                const EliminateOptions& options, Context& context,
                                                std::ostream& certificate) {
    const ArithmeticScope scope(context);
    Context own = certificate::context_for_proof(context);
    CertifiedElimination result{eliminate_by_way(system, keep, options, context)};
    expect(result.relations.ring.unknown_count() > 0, "a certificate needs an unknown or a parameter that is kept");
    options.progress("proving the relations");
    result.proves_all =
        certificate::EliminationWriter{system, options, result.relations, context, own, certificate}.prove();
    return result;
}

}  // namespace rgbound
