#include "storage/formats/YamlTree.h"

#include "analysis/Limits.h"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <array>
#include <istream>
#include <map>

namespace vocalise {

namespace {

/// Feeds the parser, and stops it if it reads far without giving a value.
class YamlFeed final : public std::streambuf {
public:
    explicit YamlFeed(std::string_view text) : _rest(text) {}

    void noteProgress() { _sinceProgress = 0; }

private:
    int_type underflow() override {
        limits::yamlLookahead.require(_sinceProgress);
        const std::size_t count = _rest.copy(_piece.data(), _piece.size());
        if (count == 0) {
            return traits_type::eof();
        }
        _rest.remove_prefix(count);
        _sinceProgress += count;
        setg(_piece.data(), _piece.data(), _piece.data() + count);
        return traits_type::to_int_type(_piece.front());
    }

    std::string_view _rest;
    std::array<char, 4096> _piece{};
    std::size_t _sinceProgress = 0;
};

/// An alias shares its anchor's nodes, but counts as a copy, since whoever walks the tree meets them again.
class YamlBuilder final : public YAML::EventHandler {
public:
    YamlBuilder(std::deque<YamlNode>& nodes, YamlFeed& feed) : _nodes(nodes), _feed(feed) {}

    void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
    void OnDocumentEnd() override {}
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        open(YamlNode::Kind::Null, mark, anchor);
        close();
    }

    void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  const std::string& value) override {
        open(YamlNode::Kind::Scalar, mark, anchor, value);
        close();
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open(YamlNode::Kind::List, mark, anchor);
        limits::nesting.require(_open.size());
    }

    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open(YamlNode::Kind::Map, mark, anchor);
        limits::nesting.require(_open.size());
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = _anchors.find(anchor);
        if (found == _anchors.end()) {
            throw YAML::ParserException(mark, "an alias lies inside what it stands for");
        }
        add(*found->second.node, found->second.size);
    }

private:
    struct Size {
        std::size_t nodes = 0;
        std::size_t bytes = 0;
    };

    struct Opened {
        YamlNode* node = nullptr;
        YAML::anchor_t anchor = YAML::NullAnchor;
        Size before;
    };

    struct Anchored {
        const YamlNode* node = nullptr;
        Size size;
    };

    void add(const YamlNode& node, Size size) {
        _feed.noteProgress();
        limits::yamlNodes.require(_total.nodes += size.nodes);
        limits::yamlBytes.require(_total.bytes += size.bytes);
        if (!_open.empty()) {
            _open.back().node->children.push_back(&node);
        }
    }

    void open(YamlNode::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor, const std::string& text = {}) {
        const Opened opened{&_nodes.emplace_back(YamlNode{kind, mark.line + 1, text}), anchor, _total};
        add(*opened.node, {1, text.size()});
        _open.push_back(opened);
    }

    void close() {
        if (const auto& [node, anchor, before] = _open.back(); anchor != YAML::NullAnchor) {
            _anchors[anchor] = {node, {_total.nodes - before.nodes, _total.bytes - before.bytes}};
        }
        _open.pop_back();
    }

    std::deque<YamlNode>& _nodes;
    YamlFeed& _feed;
    std::vector<Opened> _open;
    std::map<YAML::anchor_t, Anchored> _anchors;
    Size _total;
};

}  // namespace

const YamlNode& YamlNode::operator[](std::string_view key) const {
    static const YamlNode missing;
    for (std::size_t index = 0; kind == Kind::Map && index + 1 < children.size(); index += 2) {
        if (children[index]->text == key) {
            return *children[index + 1];
        }
    }
    return missing;
}

std::span<const YamlNode* const> YamlNode::items() const {
    return {children.data(), kind == Kind::List ? children.size() : 0};
}

YamlTree::YamlTree(const Path& source, std::string_view text) {
    try {
        naming(toText(source), [&] {
            limits::yamlBytes.require(text.size());
            YamlFeed feed(text);
            std::istream stream(&feed);
            YamlBuilder builder(_nodes, feed);
            YAML::Parser(stream).HandleNextDocument(builder);
        });
    } catch (const YAML::Exception& error) {
        throw lineError(source, std::max(1, error.mark.line + 1), "is not valid YAML: " + error.msg);
    }
    if (_nodes.empty()) {
        _nodes.emplace_back();
    }
}

}  // namespace vocalise
