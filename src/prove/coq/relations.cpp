#include "prove/coq/relations.h"

#include <sstream>

#include "prove/ideals.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/convert/detail/solved_form.h"
#include "rgbound/prove/certificate.h"

namespace rgbound::coq {
namespace {

class RelationCovers {
public:
    RelationCovers(Proof& proof, Context& own) : proof_(proof), own_(own), easiest_(proof.system.ring) {
        if (const std::optional<SolvedForm> solved = find_solved_form(proof.system, own)) easiest_ = solved->ring;
    }

    /// Covers the solutions at which `failing` are not zero by the components from the i-th on, and returns their
    /// conditions.
    Component cover(const Polynomials& failing, std::size_t i) {
        System part = proof_.system;
        part.inequations = concatenated(part.inequations, failing);
        Component conditions = plain_conditions(certificate::input_of(part));
        if (i == proof_.components.size()) {
            refute(part);
            return conditions;
        }
        const Component& goal = proof_.components[i];
        if (without_all(goal.equations, failing) != goal.equations) return cover(failing, i + 1);
        std::vector<Step> steps;
        for (const Polynomial& p : goal.equations) {
            steps.push_back({Step::Kind::split, {p, false}});
            steps.push_back({.kind = Step::Kind::to, .target = cover(with(failing, p), i + 1)});
        }
        steps.push_back({.kind = Step::Kind::to, .target = goal});
        proof_.covers.push_back({conditions, std::move(steps)});
        return conditions;
    }

private:
    void refute(const System& part) {
        std::stringstream certificate;
        certificate.exceptions(std::ios::badbit);
        const Decomposition found =
            decompose_with_certificate(with_ranking(part, easiest_.declarations().ranking),
                                       default_options(easiest_, Form::regular), own_, certificate);
        expect(found.components.empty(), "the relations do not hold on every solution");
        std::ranges::move(read_proof(certificate, part.ring).covers, std::back_inserter(proof_.covers));
    }

    Proof& proof_;
    Context& own_;
    Ring easiest_;
};

}  // namespace

Proof proof_of_relations(const System& system, const Decomposition& relations, Context& context) {
    Proof proof{.system = system, .member = std::nullopt, .is_one_way = true};
    const Polynomials rates = with_parameter_equations({}, system.ring);
    for (const Component& component : relations.components)
        proof.components.push_back({without_all(transfer(component.equations, relations.ring, system.ring), rates)});
    Context own = certificate::context_for_proof(context);
    RelationCovers(proof, own).cover({}, 0);
    return proof;
}

}  // namespace rgbound::coq
