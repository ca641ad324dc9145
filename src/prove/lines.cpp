#include "prove/lines.h"

#include "rgbound/algebra/sets.h"
#include "rgbound/text/detail/join.h"
#include "rgbound/write/write.h"

namespace rgbound::certificate {

std::string array(const Texts& items) { return '[' + io::join(items, ",") + ']'; }

std::string object(const Members& members) {
    std::string text = "{";
    for (const auto& [key, value] : members)
        text.append(text.size() > 1 ? ",\"" : "\"").append(key).append("\":").append(value);
    return text + '}';
}

Members sides(const Component& component, const Ring& ring) {
    return {{"equations", io::json_polynomials(component.equations, ring)},
            {"inequations", io::json_polynomials(component.inequations, ring)}};
}

Members header_for(const System& system, int version) {
    Members header{{"certificate", std::to_string(system.ring.is_ordinary() ? version : std::max(version, 3))},
                   {"system", to_json(system)}};
    std::erase(header.back().second, '\n');
    return header;
}

Members header_for(const std::vector<Component>& parts, const Ring& ring, int version) {
    const auto& [ranking, constants, parameters, independent] = ring.declarations();
    const std::string one_variable = independent ? io::json_string(*independent) : "null";
    Texts systems;
    for (const Component& part : parts) systems.push_back(object(sides(part, ring)));
    return {
        {"certificate", std::to_string(ring.is_ordinary() ? version : 3)},
        {"system",
         object({{"ranking", io::json_string(to_text(ranking))},
                 {"constants", io::json_strings(constants)},
                 {"parameters", io::json_strings(parameters)},
                 {"independent", ring.is_ordinary() ? one_variable : io::json_strings(ring.declarations().derivations)},
                 {"union", array(systems)}})}};
}

Lines::Lines(std::ostream& out, const Ring& ring, const Members& header)
    : Lines(std::make_shared<File>(File{out}), ring, ring) {
    out << object(header) << '\n';
}

Lines Lines::under(const Ring& ring) const { return {file_, declared_, ring}; }

Lines Lines::second_proof(const Ring& ring, Members header) const {
    std::ignore = append(std::move(header));
    return {file_, ring, ring};
}

Id Lines::append(Members members) const {
    members.insert(members.begin(), {"id", std::to_string(++file_->last)});
    file_->out << object(members) << '\n';
    return file_->last;
}

Id Lines::write(std::string_view rule, Members members) {
    members.insert(members.begin(), {"rule", io::json_string(rule)});
    const bool needs_leaders = rule == "generic" || rule == "bezout" || rule == "solution" || rule == "coherent";
    if (needs_leaders && ring_ != declared_)
        members.emplace_back("ranking", io::json_string(to_text(ring_.declarations().ranking)));
    return append(std::move(members));
}

std::string Lines::quoted(const Polynomial& p) const { return io::json_string(to_text(p, ring_)); }

std::string Lines::cite(const Polynomial& p) {
    if (p.is_integer()) return quoted(p);
    Id& id = polynomials_[p];
    if (id == 0) id = write("polynomial", {{"value", quoted(p)}});
    return std::to_string(id);
}

std::string Lines::cite(const Polynomials& polynomials) {
    Texts items;
    for (const Polynomial& p : polynomials) items.push_back(cite(p));
    return array(items);
}

Id Lines::system(const Component& conditions) {
    const std::string equations = cite(as_set(conditions.equations));
    const std::string inequations = cite(as_set(conditions.inequations));
    Id& id = systems_[equations + inequations];
    if (id == 0) id = write("system", {{"equations", equations}, {"inequations", inequations}});
    return id;
}

Id Lines::identity(const Identity& identity) {
    const std::string left = cite(identity.left);
    const std::string right = cite(identity.right);
    const std::string modulo = identity.cofactor.is_zero() ? "" : cite(identity.modulo);
    Id& id = identities_[left + right + modulo];
    if (id != 0) return id;
    const Texts plus = modulo.empty() ? Texts{} : Texts{array({quoted(identity.cofactor), modulo})};
    return id = write("identity", {{"left", left}, {"right", right}, {"plus", array(plus)}});
}

}  // namespace rgbound::certificate
