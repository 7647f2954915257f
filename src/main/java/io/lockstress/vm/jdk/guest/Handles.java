package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Reflection.FieldModel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The JVM's part in looking up handles. A variable handle is one of the host's objects. */
@SuppressWarnings("NullAway.Init") // The fields are the JDK's.
final class Handles {
  // The flags of a MemberName.
  private static final int METHOD = 1 << 16;
  private static final int CONSTRUCTOR = 1 << 17;
  private static final int FIELD = 1 << 18;
  private static final int TRUSTED_FINAL = 1 << 21;
  private static final int KIND_SHIFT = 24;

  private Handles() {}

  @JdkModel("java.lang.invoke.MemberName")
  static final class MemberModel {
    Class<?> clazz;
    String name;
    int flags;

    /** Null for a method of handles that takes any arguments. */
    @Nullable Object jvmMirror;

    native byte getReferenceKind();

    native MethodType getMethodType();

    native Class<?> getFieldType();
  }

  private static void fill(MemberModel member, Object mirror, int sort, int kind) {
    int modifiers = Mirrors.modifiersOf(mirror) & 0xFFFF;
    member.clazz = Mirrors.ownerOf(mirror);
    boolean isStatic = Modifier.isStatic(modifiers);
    boolean trusted =
        sort == FIELD
            && Modifier.isFinal(modifiers)
            && (isStatic || member.clazz.isHidden() || member.clazz.isRecord());
    boolean writes = kind >= MethodHandleInfo.REF_putField;
    int actual =
        sort != FIELD
            ? kind
            : (writes ? MethodHandleInfo.REF_putField : MethodHandleInfo.REF_getField)
                + (isStatic ? 1 : 0);
    member.flags = modifiers | sort | (trusted ? TRUSTED_FINAL : 0) | actual << KIND_SHIFT;
    member.jvmMirror = mirror;
  }

  private static void resolveMember(MemberModel member) {
    int kind = member.getReferenceKind();
    int sort = member.flags & (METHOD | CONSTRUCTOR | FIELD);
    boolean isStatic = kind == MethodHandleInfo.REF_invokeStatic;
    if (sort == FIELD) {
      Object field = Mirrors.field(member.clazz, Memory.constant(member.name));
      if (field == null || Mirrors.typeOf(field) != member.getFieldType()) {
        throw new NoSuchFieldError(member.name);
      }
      fill(member, field, sort, kind);
    } else if (member.clazz == MethodHandle.class
        && (member.name.equals("invokeBasic") || member.name.startsWith("linkTo"))) {
      member.flags |= Modifier.NATIVE | (isStatic ? Modifier.STATIC : Modifier.FINAL);
    } else {
      String signature = member.name.concat(member.getMethodType().toMethodDescriptorString());
      Object method = Mirrors.method(member.clazz, Memory.constant(signature));
      if (method == null || (sort == CONSTRUCTOR && Mirrors.ownerOf(method) != member.clazz)) {
        throw Objects.inOwnWords(new NoSuchMethodError(signature));
      } else if (Modifier.isStatic(Mirrors.modifiersOf(method)) != isStatic) {
        throw Objects.inOwnWords(new IncompatibleClassChangeError(signature));
      }
      fill(member, method, sort, kind);
    }
  }

  @JdkModel("java.lang.invoke.MethodHandleNatives")
  static final class NativesModel {
    static void init(MemberModel member, Object reflected) {
      if (reflected instanceof FieldModel field) {
        fill(member, field.mirror(), FIELD, MethodHandleInfo.REF_getField);
      } else if (reflected instanceof Constructor<?> constructor) {
        Object mirror = Reflection.mirrorOf(constructor);
        fill(member, mirror, CONSTRUCTOR, MethodHandleInfo.REF_invokeSpecial);
      } else {
        Member method = (Member) reflected;
        int kind =
            Modifier.isStatic(method.getModifiers())
                ? MethodHandleInfo.REF_invokeStatic
                : method.getDeclaringClass().isInterface()
                    ? MethodHandleInfo.REF_invokeInterface
                    : MethodHandleInfo.REF_invokeVirtual;
        fill(member, Reflection.mirrorOf((Executable) method), METHOD, kind);
      }
    }

    static @Nullable MemberModel resolve(
        MemberModel member, Class<?> caller, int modes, boolean speculative) {
      try {
        resolveMember(member);
        return member;
      } catch (IncompatibleClassChangeError missing) {
        if (speculative) {
          return null;
        }
        throw missing;
      }
    }

    static long objectFieldOffset(MemberModel field) {
      return RawMemory.offsetOf(field.jvmMirror);
    }

    static long staticFieldOffset(MemberModel field) {
      return objectFieldOffset(field);
    }

    static Object staticFieldBase(MemberModel field) {
      return field.clazz;
    }

    static void setCallSiteTargetNormal(SiteModel site, MethodHandle target) {
      site.target = target;
    }

    static void setCallSiteTargetVolatile(SiteModel site, MethodHandle target) {
      VarHandle.releaseFence();
      site.target = target;
      VarHandle.fullFence();
    }
  }

  @JdkModel("java.lang.invoke.CallSite")
  static final class SiteModel {
    MethodHandle target;
  }

  @JdkModel("java.lang.invoke.VarHandles")
  static final class VariablesModel {
    static VarHandle makeFieldHandle(
        MemberModel field, Class<?> owner, Class<?> type, boolean mayWriteFinal) {
      return makeFieldHandle(field, owner, mayWriteFinal);
    }

    static VarHandle makeFieldHandle(MemberModel field, Class<?> owner, boolean mayWriteFinal) {
      return Modifier.isFinal(field.flags) && !mayWriteFinal
          ? Mirrors.readOnlyHandleOf(field.jvmMirror)
          : Mirrors.handleOf(field.jvmMirror);
    }
  }

  @JdkModel("java.lang.invoke.MethodHandles")
  static final class FactoriesModel {
    static VarHandle arrayElementVarHandle(Class<?> arrayClass) {
      return Mirrors.handleOf(arrayClass);
    }

    static VarHandle byteArrayViewVarHandle(Class<?> arrayClass, ByteOrder order) {
      return Mirrors.viewOf(arrayClass, order == ByteOrder.BIG_ENDIAN, false);
    }

    static VarHandle byteBufferViewVarHandle(Class<?> arrayClass, ByteOrder order) {
      return Mirrors.viewOf(arrayClass, order == ByteOrder.BIG_ENDIAN, true);
    }
  }
}
