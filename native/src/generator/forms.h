// Every vector instruction that the generator can emit. The encoder's test checks each against objdump.
#pragma once

#include <cstdint>
#include <string_view>

namespace formula77::x86 {

enum class Scheme : std::uint8_t {
  // VEX.256 under AVX2, and EVEX.512 under AVX-512.
  kBoth,
  kAvx2,
  kAvx512,
  // AVX-512's instructions on mask registers, which have a VEX prefix.
  kMasks,
};

// What an operand is. One that the r/m field names may be in memory too.
enum class Field : std::uint8_t {
  kNone,
  kVector,
  kHalf,
  kQuarter,
  kMask,
  // What a comparison gives: a vector under AVX2, a mask under AVX-512.
  kTruth,
  kGeneral,
  // A number in memory, of 4 or 8 bytes.
  kDword,
  kQword,
};

// Which of the ModRM byte's fields hold the result and the first and second arguments.
enum class Layout : std::uint8_t {
  // reg, vvvv, r/m
  kUsual,
  // none, reg, r/m
  kStore,
  // r/m, reg, none
  kExtract,
  // vvvv, none, r/m. The reg field extends the opcode.
  kShift,
};

enum Trait : std::uint16_t {
  // Its elements take 8 bytes, which sets EVEX.W.
  kWide = 1 << 0,
  kVexW = 1 << 1,
  // The vector length is 128 bits, or 0 for an instruction on masks.
  kShort = 1 << 2,
  kImmediate = 1 << 3,
  kCommutes = 1 << 4,
  // Under AVX-512, the second argument may be one element in memory that stands for every lane.
  kBroadcasts = 1 << 5,
  // A third argument, of kind kTruth, picks the second argument's lanes over the first's.
  kSelects = 1 << 6,
  // A third argument, a vector, comes in the register of the result.
  kOverwrites = 1 << 7,
  // Where the second argument must be.
  kInMemory = 1 << 8,
  kInRegister = 1 << 9,
  // Its result takes about 4 cycles, or about 20. Any other takes 1.
  kComputes = 1 << 10,
  kDivides = 1 << 11,
};

struct Shape {
  Field result;
  Field first;
  Field second;
  Layout layout = Layout::kUsual;
};

struct Form {
  // Intel's mnemonic, then a word that tells it from others of that name.
  std::string_view name;
  Scheme scheme;
  // As the manuals write it, a byte each: the implied prefix or 00, the map (0F, 38 or 3A), and the opcode.
  std::uint32_t code;
  Shape shape;
  std::uint16_t traits = 0;
  // For Layout::kShift.
  std::uint8_t extension = 0;

  constexpr bool has(Trait trait) const { return (traits & trait) != 0; }
};

namespace table {

using enum Field;
using enum Scheme;

inline constexpr Shape kUnary = {kVector, kNone, kVector};
inline constexpr Shape kBinary = {kVector, kVector, kVector};
inline constexpr Shape kCompares = {kTruth, kVector, kVector};
inline constexpr Shape kWidens = {kVector, kNone, kHalf};
inline constexpr Shape kNarrows = {kHalf, kNone, kVector};
inline constexpr Shape kShifts = {kVector, kNone, kVector, Layout::kShift};
inline constexpr Shape kStores = {kNone, kVector, kVector, Layout::kStore};
inline constexpr Shape kExtracts = {kHalf, kVector, kNone, Layout::kExtract};
inline constexpr Shape kInserts = {kVector, kVector, kHalf};
inline constexpr Shape kOneMask = {kMask, kNone, kMask};
inline constexpr Shape kTwoMasks = {kMask, kMask, kMask};

inline constexpr Form kForms[] = {
    // Moves
    {"vmovups", kBoth, 0x00'0f'10, kUnary},
    {"vmovups store", kBoth, 0x00'0f'11, kStores, kInMemory},
    {"vmovups quarter", kAvx512, 0x00'0f'11, {kNone, kQuarter, kQuarter, Layout::kStore}, kInMemory | kShort},
    {"vmovq", kAvx2, 0x66'0f'd6, {kNone, kQuarter, kQuarter, Layout::kStore}, kInMemory | kShort},
    {"vbroadcastss", kBoth, 0x66'38'18, {kVector, kNone, kDword}, kInMemory},
    {"vbroadcastsd", kBoth, 0x66'38'19, {kVector, kNone, kQword}, kInMemory | kWide},

    // Floating point
    {"vaddps", kBoth, 0x00'0f'58, kBinary, kBroadcasts | kCommutes | kComputes},
    {"vaddpd", kBoth, 0x66'0f'58, kBinary, kBroadcasts | kCommutes | kWide | kComputes},
    {"vmulps", kBoth, 0x00'0f'59, kBinary, kBroadcasts | kCommutes | kComputes},
    {"vmulpd", kBoth, 0x66'0f'59, kBinary, kBroadcasts | kCommutes | kWide | kComputes},
    {"vsubps", kBoth, 0x00'0f'5c, kBinary, kBroadcasts | kComputes},
    {"vsubpd", kBoth, 0x66'0f'5c, kBinary, kBroadcasts | kWide | kComputes},
    {"vdivps", kBoth, 0x00'0f'5e, kBinary, kBroadcasts | kDivides},
    {"vdivpd", kBoth, 0x66'0f'5e, kBinary, kBroadcasts | kWide | kDivides},
    {"vsqrtps", kBoth, 0x00'0f'51, kUnary, kDivides},
    {"vsqrtpd", kBoth, 0x66'0f'51, kUnary, kWide | kDivides},
    {"vroundps", kAvx2, 0x66'3a'08, kUnary, kImmediate | kComputes},
    {"vroundpd", kAvx2, 0x66'3a'09, kUnary, kImmediate | kComputes},
    {"vrndscaleps", kAvx512, 0x66'3a'08, kUnary, kImmediate | kComputes},
    {"vrndscalepd", kAvx512, 0x66'3a'09, kUnary, kImmediate | kWide | kComputes},

    // Bits
    {"vandps", kBoth, 0x00'0f'54, kBinary, kBroadcasts | kCommutes},
    {"vandpd", kBoth, 0x66'0f'54, kBinary, kBroadcasts | kCommutes | kWide},
    {"vandnps", kAvx2, 0x00'0f'55, kBinary},
    {"vorps", kBoth, 0x00'0f'56, kBinary, kBroadcasts | kCommutes},
    {"vorpd", kBoth, 0x66'0f'56, kBinary, kBroadcasts | kCommutes | kWide},
    {"vxorps", kBoth, 0x00'0f'57, kBinary, kBroadcasts | kCommutes},
    {"vxorpd", kBoth, 0x66'0f'57, kBinary, kBroadcasts | kCommutes | kWide},
    {"vpsrld", kBoth, 0x66'0f'72, kShifts, kImmediate | kInRegister, 2},
    {"vpsrad", kBoth, 0x66'0f'72, kShifts, kImmediate | kInRegister, 4},
    {"vpslld", kBoth, 0x66'0f'72, kShifts, kImmediate | kInRegister, 6},
    {"vpsrlvd", kBoth, 0x66'38'45, kBinary, kBroadcasts},
    {"vpsllvd", kBoth, 0x66'38'47, kBinary, kBroadcasts},

    // Integers
    {"vpaddd", kBoth, 0x66'0f'fe, kBinary, kBroadcasts | kCommutes},
    {"vpsubd", kBoth, 0x66'0f'fa, kBinary, kBroadcasts},
    {"vpmulld", kBoth, 0x66'38'40, kBinary, kBroadcasts | kCommutes | kComputes},
    {"vpmuldq", kBoth, 0x66'38'28, kBinary, kCommutes | kWide | kComputes},
    {"vpminsd", kBoth, 0x66'38'39, kBinary, kBroadcasts | kCommutes},
    {"vpmaxsd", kBoth, 0x66'38'3d, kBinary, kBroadcasts | kCommutes},
    {"vpabsd", kBoth, 0x66'38'1e, kUnary},

    // Conversions
    {"vcvtdq2ps", kBoth, 0x00'0f'5b, kUnary, kComputes},
    {"vcvttps2dq", kBoth, 0xf3'0f'5b, kUnary, kComputes},
    {"vcvtps2pd", kBoth, 0x00'0f'5a, kWidens, kComputes},
    {"vcvtdq2pd", kBoth, 0xf3'0f'e6, kWidens, kComputes},
    {"vcvtpd2ps", kBoth, 0x66'0f'5a, kNarrows, kWide | kComputes},
    {"vcvttpd2dq", kBoth, 0x66'0f'e6, kNarrows, kWide | kComputes},
    {"vpmovsxdq", kAvx2, 0x66'38'25, kWidens, kComputes},
    {"vpmovzxbd", kBoth, 0x66'38'31, {kVector, kNone, kQuarter}, kInMemory},
    {"vpackssdw", kAvx2, 0x66'0f'6b, kBinary},
    {"vpacksswb", kAvx2, 0x66'0f'63, kBinary},

    // Comparisons and selection
    {"vcmpps", kBoth, 0x00'0f'c2, kCompares, kBroadcasts | kImmediate | kComputes},
    {"vcmppd", kBoth, 0x66'0f'c2, kCompares, kBroadcasts | kImmediate | kWide | kComputes},
    {"vpcmpeqd", kBoth, 0x66'0f'76, kCompares, kBroadcasts | kCommutes},
    {"vpcmpgtd", kBoth, 0x66'0f'66, kCompares, kBroadcasts},
    {"vfpclassps", kAvx512, 0x66'3a'66, {kMask, kNone, kVector}, kImmediate},
    {"vfpclasspd", kAvx512, 0x66'3a'66, {kMask, kNone, kVector}, kImmediate | kWide},
    {"vblendvps", kAvx2, 0x66'3a'4a, kBinary, kSelects},
    {"vblendmps", kAvx512, 0x66'38'65, kBinary, kSelects | kBroadcasts},
    {"vblendmpd", kAvx512, 0x66'38'65, kBinary, kSelects | kBroadcasts | kWide},
    {"vpblendmb", kAvx512, 0x66'38'66, kBinary, kSelects},
    {"vmovmskps", kAvx2, 0x00'0f'50, {kGeneral, kNone, kVector}, kInRegister},

    // Shuffles
    {"vextractf128", kAvx2, 0x66'3a'19, kExtracts, kImmediate | kComputes},
    {"vextractf64x4", kAvx512, 0x66'3a'1b, kExtracts, kImmediate | kWide | kComputes},
    {"vinsertf128", kAvx2, 0x66'3a'18, kInserts, kImmediate},
    {"vinsertf64x4", kAvx512, 0x66'3a'1a, kInserts, kImmediate | kWide},
    {"vmovshdup", kBoth, 0xf3'0f'16, kUnary},
    {"vblendps", kAvx2, 0x66'3a'0c, kBinary, kImmediate},
    {"vshufps", kAvx2, 0x00'0f'c6, kBinary, kImmediate},
    {"vunpcklps", kAvx2, 0x00'0f'14, kBinary},
    {"vunpckhps", kAvx2, 0x00'0f'15, kBinary},
    {"vunpcklpd", kAvx2, 0x66'0f'14, kBinary},
    {"vunpckhpd", kAvx2, 0x66'0f'15, kBinary},
    {"vpermpd", kAvx2, 0x66'3a'01, kUnary, kImmediate | kVexW | kComputes},
    {"vpermt2ps", kAvx512, 0x66'38'7f, kBinary, kOverwrites},

    // Masks
    {"kmovw", kMasks, 0x00'0f'90, kOneMask, kShort},
    {"kmovw store", kMasks, 0x00'0f'91, {kNone, kMask, kMask, Layout::kStore}, kShort | kInMemory},
    {"kmovw general", kMasks, 0x00'0f'93, {kGeneral, kNone, kMask}, kShort | kInRegister},
    {"knotw", kMasks, 0x00'0f'44, kOneMask, kShort | kInRegister},
    {"kshiftrw", kMasks, 0x66'3a'30, kOneMask, kShort | kInRegister | kImmediate | kVexW},
    {"kandw", kMasks, 0x00'0f'41, kTwoMasks, kInRegister},
    {"kandnw", kMasks, 0x00'0f'42, kTwoMasks, kInRegister},
    {"korw", kMasks, 0x00'0f'45, kTwoMasks, kInRegister},
    {"kxorw", kMasks, 0x00'0f'47, kTwoMasks, kInRegister},
    {"kunpckbw", kMasks, 0x66'0f'4b, kTwoMasks, kInRegister},
};

}  // namespace table

// A form, looked up by its name at compile time. A name that the table lacks does not compile.
class Mnemonic {
 public:
  consteval Mnemonic(const char* name) : form_(table::kForms) {
    while (form_->name != name) form_++;
  }

  const Form& form() const { return *form_; }

 private:
  const Form* form_;
};

}  // namespace formula77::x86
