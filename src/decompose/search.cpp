#include "decompose/search.h"

#include <algorithm>

#include "decompose/classic_invariants.h"
#include "decompose/tasks.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/chains/characteristic_set.h"

namespace rgbound {
namespace {

struct Element {
    NodeId id;
    Node node;
};

/// An iteration walks over its node several times, even if it multiplies nothing.
std::uint64_t bookkeeping_steps(const Node& node) {
    constexpr std::uint64_t walks = 4;
    std::uint64_t length = 1;
    for (const Polynomials* set : {&node.F, &node.C, &node.H}) {
        for (const Polynomial& p : *set) length += p.size() + p.degree();
    }
    return walks * length;
}

class Search {
public:
    Search(const Problem& problem, Algorithm algorithm, Statistics& statistics)
        : problem_(problem), algorithm_(algorithm), statistics_(statistics) {}

    /// One iteration. Returns what it adds to U.
    std::vector<Element> take(const Element& element, Context& context) {
        context.budget.spend(bookkeeping_steps(element.node));
        context.report(&Observer::entered, element.id, element.node);
        Outcome outcome = iterate(element, context);
        const Node* const parent = element.id == 0 ? nullptr : &element.node;
        std::vector<Element> added;
        for (Branch& branch : outcome.branches) {
            added.push_back(admit(std::move(branch.node), parent, context));
            context.report(&Observer::branched, added.back().id, branch.zero);
        }
        if (!outcome.next) {
            context.report(&Observer::closed, outcome.reason);
        } else if (outcome.next->F.empty()) {
            store(*outcome.next, context);
        } else {
            added.push_back(admit(std::move(*outcome.next), parent, context));
            context.report(&Observer::continued, added.back().id);
        }
        return added;
    }

    std::vector<Component> T;

private:
    [[nodiscard]] Outcome iterate(const Element& element, Context& context) const {
        if (element.id == 0) return prepare(element.node, problem_, context);
        if (algorithm_ == Algorithm::classic) return iterate_classic(element.node, problem_, context);
        if (auto outcome =
                context.simplifies() ? add_subresultants(element.node, problem_.ring, context) : std::nullopt)
            return std::move(*outcome);
        if (algorithm_ == Algorithm::independent) return iterate_independent(element.node, problem_, context);
        return iterate_rgbound(element.node, problem_, context);
    }

    Element admit(Node node, const Node* parent, Context& context) {
        (algorithm_ == Algorithm::classic ? check_classic_node : check_rgbound_node)(node, parent, problem_, context);
        const auto lock = note_orders(node);
        return {++statistics_.nodes, std::move(node)};
    }

    void store(const Node& node, Context& context) {
        check_regular_system(node, algorithm_ != Algorithm::classic, problem_, context);
        const auto lock = note_orders(node);
        context.report(&Observer::found, T.emplace_back(Component{node.C, node.H}));
    }

    /// Returns holding the lock on T and the statistics.
    std::unique_lock<std::mutex> note_orders(const Node& node) {
        const std::size_t M = order_sum(max_orders({node.F, node.C, node.H}, problem_.ring));
        std::unique_lock lock(mutex_);
        statistics_.order_sum = std::max(statistics_.order_sum, M);
        return lock;
    }

    const Problem& problem_;
    Algorithm algorithm_;
    Statistics& statistics_;
    std::mutex mutex_;
};

}  // namespace

std::vector<Component> regular_systems(const System& system, const DecomposeOptions& options, Statistics& statistics,
                                       Context& context) {
    const Node input{.F = with_parameter_equations(system.equations, system.ring), .H = system.inequations};
    const Problem problem{system.ring, decomposition_bounds(input.F, input.H, system.ring), options.remainder};
    statistics.order_sum = problem.bounds.M;
    statistics.order_bound = integer_text(problem.bounds.decomposition);

    Search search(problem, options.algorithm, statistics);
    const auto take = [&](const Element& element, Context& own) { return search.take(element, own); };
    Tasks<Element>({{0, input}}, take, context).run(options.jobs);

    std::vector<Component> T = std::move(search.T);
    std::ranges::sort(T, [](const Component& a, const Component& b) {
        return a.equations == b.equations ? a.inequations < b.inequations : comes_before(a.equations, b.equations);
    });
    T.erase(std::unique(T.begin(), T.end()), T.end());
    return T;
}

}  // namespace rgbound
