#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <vector>

#include "emuvolt/detail/linalg/block_tridiagonal.hpp"
#include "emuvolt/detail/medium/shifted_solver.hpp"
#include "emuvolt/detail/platform.hpp"

namespace emuvolt::detail {

/// Every pair of a block and a shift is a system of its own. They are solved side by side, a pack of lanes at a time.
template <int BlockSize, bool ComplexShifts, class Vectors>
class LaneSolver final : public ShiftedSolver {
 public:
  LaneSolver(const SpatialOperator& space, const BlockLayout& layout, int shifts, int wanted_slots)
      : space_(space),
        layout_(layout),
        shifts_(shifts),
        packs_((layout.blocks * shifts + width - 1) / width),
        matrix_size_(Matrix::storage_size(space.pattern, layout.size)),
        rows_(static_cast<std::size_t>(packs_) * layout.size),
        coupling_of_(packs_) {
    const std::size_t slot_size = matrix_size_ * packs_;
    slots_ = static_cast<int>(
        std::clamp<std::size_t>(memory_for_factors / (slot_size * sizeof(Value) + 1), 1, wanted_slots));
    allocate(slot_size * slots_);
    assign_lanes();
    gather_coupling();
  }

  int slots() const override { return slots_; }
  int numbers_per_field() const override { return parts * shifts_; }

  void factor(int slot, std::span<const Complex> shifts, const std::vector<double>& jacobian) override {
    Vectors::run([&] {
      for (int pack = 0; pack < packs_; ++pack) {
        const auto shift_of = [&](int lane) { return shifts[(pack * width + lane) % shifts_]; };
        const Value shift = make_value(Real::from([&](int lane) { return shift_of(lane).real(); }),
                                       Real::from([&](int lane) { return shift_of(lane).imag(); }));
        const Matrix system = matrix(slot, pack);
        system.factor([&](int node) EMUVOLT_INLINE {
          set_transport(system, pack, node);
          add_local_terms(system, pack, node, shift, jacobian.data());
        });
      }
    });
  }

  Complex response(int slot, int shift, const Link& link, const Channel& channel) const override {
    Complex sum = 0;
    for (const Yield& yield : channel.yields) {
      if (yield.port < space_.fields) sum += yield.amount * response_to_source(slot, shift, link, yield.port);
    }
    return space_.rays.share(link.source_ring) * sum;
  }

  void eliminate(int slot, double* values) override {
    Vectors::run([&] {
      for (int pack = 0; pack < packs_; ++pack) {
        gather(pack, values, space_.nodes(), solution(pack));
        matrix(slot, pack).eliminate(solution(pack));
        scatter(pack, solution(pack), space_.rings(), values);
      }
    });
  }

  void clear() override { std::fill(solution(0), solution(packs_), make_value(Real::all(0), Real::all(0))); }

  void substitute(int slot, double* values) override {
    Vectors::run([&] {
      Value* source = solution(packs_);
      for (int pack = 0; pack < packs_; ++pack) {
        const Matrix system = matrix(slot, pack);
        gather(pack, values, space_.rings(), source);
        system.add_source_at_front(solution(pack), source);
        system.substitute(solution(pack));
        scatter(pack, solution(pack), space_.nodes(), values);
      }
    });
  }

 private:
  static constexpr int width = Vectors::width;
  static constexpr int parts = ComplexShifts ? 2 : 1;
  using Real = Lanes<width>;
  using Value = std::conditional_t<ComplexShifts, ComplexLanes<width>, Real>;
  using Matrix = BlockTridiagonal<BlockSize, Value>;
  using LaneIndices = std::array<int, width>;

  /// One row of a block in each lane of a pack.
  struct LaneRow {
    LaneIndices field{};   ///< 0 in an empty row.
    LaneIndices offset{};  ///< Into a node's values.
    Real filled = Real::all(0);
  };

  EMUVOLT_INLINE static Value make_value(const Real& real, const Real& imag) {
    if constexpr (ComplexShifts) {
      return {real, imag};
    } else {
      return real;
    }
  }

  int node_stride() const { return PaddedIndex{space_.nodes(), space_.fields}.stride() * numbers_per_field(); }
  int size() const { return BlockSize == Eigen::Dynamic ? layout_.size : BlockSize; }
  Matrix matrix(int slot, int pack) const {
    return {space_.pattern, size(), storage_ + (slot * packs_ + pack) * matrix_size_};
  }
  Value* solution(int pack) { return solution_ + static_cast<std::ptrdiff_t>(pack) * space_.nodes() * size(); }
  const LaneRow& lane_row(int pack, int row) const { return rows_[pack * size() + row]; }

  /// Of a link's field, to a unit source of another at its source ring.
  Complex response_to_source(int slot, int shift, const Link& link, int source) const {
    if (layout_.block_of[link.field] != layout_.block_of[source] || layout_.block_of[source] < 0) return 0;
    const int system = layout_.block_of[link.field] * shifts_ + shift;
    const Matrix factors = matrix(slot, system / width);
    const int row = link.ring * size() + layout_.row_of[link.field];
    const int column = link.source_ring * size() + layout_.row_of[source];
    const Value& entry = factors.inverse_at_front()[row * factors.front_size() + column];
    if constexpr (ComplexShifts) {
      return {entry.real.values[system % width], entry.imag.values[system % width]};
    } else {
      return entry.values[system % width];
    }
  }

  /// In one block, which is most of a run's memory. An allocator then keeps it for the next run, where it would hand
  /// several smaller ones back to the system. It is not initialised, so that unused slots are never touched.
  void allocate(std::size_t factors) {
    const std::size_t solutions = static_cast<std::size_t>(packs_ * space_.nodes() + space_.rings()) * size();
    const std::size_t couplings = static_cast<std::size_t>(packs_) * space_.pattern.entries() * size();
    // Aligned by hand: an aligned allocation leaves slivers that keep the block from being used again.
    std::size_t bytes = (couplings + 1) * sizeof(Real) + (solutions + factors) * sizeof(Value);
    memory_.reset(new std::byte[bytes]);
    void* start = memory_.get();
    coupling_ = new (std::align(alignof(Real), 1, start, bytes)) Real[couplings];
    solution_ = new (coupling_ + couplings) Value[solutions + factors];
    storage_ = solution_ + solutions;
  }

  void assign_lanes() {
    LaneRow empty;
    empty.offset.fill(space_.fields * numbers_per_field());
    std::fill(rows_.begin(), rows_.end(), empty);
    for (int field = 0; field < space_.fields; ++field) {
      for (int shift = 0; layout_.block_of[field] >= 0 && shift < shifts_; ++shift) {
        const int system = layout_.block_of[field] * shifts_ + shift;
        LaneRow& row = rows_[system / width * size() + layout_.row_of[field]];
        row.field[system % width] = field;
        row.offset[system % width] = field * numbers_per_field() + shift * parts;
        row.filled.values[system % width] = 1;
      }
    }
  }

  /// Neighbouring packs that differ only in their shifts share theirs.
  void gather_coupling() {
    const std::size_t length = static_cast<std::size_t>(space_.pattern.entries()) * size();

    for (int pack = 0, distinct = 0; pack < packs_; ++pack) {
      const bool same = pack > 0 && (pack - 1) * width / shifts_ == ((pack + 1) * width - 1) / shifts_;
      if (!same) gather_coupling(pack, coupling_ + length * distinct++);
      coupling_of_[pack] = distinct - 1;
    }
  }

  void gather_coupling(int pack, Real* coupling) const {
    for (int i = 0; i < size(); ++i) {
      const LaneRow lanes = lane_row(pack, i);
      for (int node = 0; node < space_.nodes(); ++node) {
        const Pattern::Row row = space_.pattern.row(node);
        for (int column = row.first; column <= row.last; ++column) {
          const auto entry = [&](int lane) {
            return space_.matrix_entry(row.offset + column, column, lanes.field[lane]);
          };
          coupling[(row.offset + column) * size() + i] = lanes.filled * Real::from(entry);
        }
        Real& diagonal = coupling[(row.offset + node) * size() + i];
        diagonal = diagonal + (Real::all(1) - lanes.filled);  // An empty row stays regular.
      }
    }
  }

  EMUVOLT_INLINE void set_transport(const Matrix& system, int pack, int node) const {
    const Real zero = Real::all(0);
    const Pattern::Row row = space_.pattern.row(node);
    const int block_size = size();
    const Real* coupling = coupling_ + static_cast<std::ptrdiff_t>(coupling_of_[pack] * space_.pattern.entries() +
                                                                   row.offset + row.first) *
                                           block_size;
    Value* entry = system.block(row.offset + row.first);
    for (int column = row.first; column <= row.last; ++column, coupling += block_size) {
      EMUVOLT_UNROLL(4)
      for (int k = 0; k < block_size * block_size; ++k) entry[k] = make_value(zero, zero);
      for (int i = 0; i < block_size; ++i) entry[i * (block_size + 1)] = make_value(coupling[i], zero);
      entry += block_size * block_size;
    }
  }

  EMUVOLT_INLINE void add_local_terms(const Matrix& system, int pack, int node, const Value& shift,
                                      const double* jacobian) const {
    const Real zero = Real::all(0);
    const Real mass = Real::all(space_.mass[node]);
    const double* slopes = jacobian + static_cast<std::ptrdiff_t>(node) * space_.fields * size();
    Value* entry = system.block(space_.pattern.entry(node, node));
    for (int i = 0; i < size(); ++i, entry += size()) {
      const LaneRow& row = lane_row(pack, i);
      for (int j = 0; j < size(); ++j) {
        const Real slope = Real::from([&](int lane) { return slopes[row.field[lane] * size() + j]; });
        entry[j] = entry[j] + make_value(-mass * row.filled * slope, zero);
      }
      entry[i] = plus_product(entry[i], make_value(mass, zero), shift);
    }
  }

  EMUVOLT_INLINE void gather(int pack, const double* values, int nodes, Value* to) const {
    const int stride = node_stride();
    for (int i = 0; i < size(); ++i) {
      const LaneIndices offset = lane_row(pack, i).offset;
      const double* from = values;
      for (int node = 0; node < nodes; ++node, from += stride) {
        to[node * size() + i] = make_value(Real::from([&](int lane) { return from[offset[lane]]; }),
                                           Real::from([&](int lane) { return from[offset[lane] + parts - 1]; }));
      }
    }
  }

  EMUVOLT_INLINE void scatter(int pack, const Value* from, int nodes, double* values) const {
    const int stride = node_stride();
    for (int i = 0; i < size(); ++i) {
      const LaneIndices offset = lane_row(pack, i).offset;
      double* to = values;
      for (int node = 0; node < nodes; ++node, to += stride) {
        const Value value = from[node * size() + i];
        EMUVOLT_UNROLL(4)
        for (int lane = 0; lane < width; ++lane) {
          if constexpr (ComplexShifts) {
            to[offset[lane]] = value.real.values[lane];
            to[offset[lane] + 1] = value.imag.values[lane];
          } else {
            to[offset[lane]] = value.values[lane];
          }
        }
      }
    }
  }

  const SpatialOperator& space_;
  const BlockLayout& layout_;
  int shifts_;
  int packs_;
  std::size_t matrix_size_;
  int slots_ = 1;
  std::vector<LaneRow> rows_;
  std::vector<int> coupling_of_;  ///< By pack.
  std::unique_ptr<std::byte[]> memory_;
  Value* solution_ = nullptr;  ///< By pack, node and row; then the front as scratch.
  Real* coupling_ = nullptr;   ///< By distinct pack, entry and row.
  Value* storage_ = nullptr;   ///< By slot and pack.
};

/// The one place where a block size that is known at run time becomes a template argument. A method of one stage has a
/// real shift; the others have conjugate pairs.
template <int BlockSize, bool ComplexShifts>
std::unique_ptr<ShiftedSolver> make_lane_solver(const SpatialOperator& space, const BlockLayout& layout, int shifts,
                                                int slots) {
  if constexpr (BlockSize == Eigen::Dynamic) {
    if (layout.size == 1) return make_lane_solver<1, ComplexShifts>(space, layout, shifts, slots);
    if (layout.size == 2) return make_lane_solver<2, ComplexShifts>(space, layout, shifts, slots);
  }
  if constexpr (BlockSize == Eigen::Dynamic && ComplexShifts) {
    // For the default stepper, up to four coupled species in one phase, or three in two.
    if (layout.size == 3) return make_lane_solver<3, true>(space, layout, shifts, slots);
    if (layout.size == 4) return make_lane_solver<4, true>(space, layout, shifts, slots);
    if (layout.size == 6) return make_lane_solver<6, true>(space, layout, shifts, slots);
  }
  if (WideVectors::available())
    return std::make_unique<LaneSolver<BlockSize, ComplexShifts, WideVectors>>(space, layout, shifts, slots);
  // Where wide vectors are the rule, the rare processor without them does not merit compiling every size twice.
  constexpr int narrow_size = std::is_same_v<WideVectors, NarrowVectors> ? BlockSize : Eigen::Dynamic;
  return std::make_unique<LaneSolver<narrow_size, ComplexShifts, NarrowVectors>>(space, layout, shifts, slots);
}

#ifdef EMUVOLT_COMPILED
// The common sizes are built already. A program with another size compiles that one solver itself.
extern template SolverMaker make_lane_solver<Eigen::Dynamic, true>;
extern template SolverMaker make_lane_solver<1, true>;
extern template SolverMaker make_lane_solver<2, true>;
extern template SolverMaker make_lane_solver<3, true>;
extern template SolverMaker make_lane_solver<4, true>;
extern template SolverMaker make_lane_solver<6, true>;
extern template SolverMaker make_lane_solver<Eigen::Dynamic, false>;
extern template SolverMaker make_lane_solver<1, false>;
extern template SolverMaker make_lane_solver<2, false>;
#endif

}  // namespace emuvolt::detail
