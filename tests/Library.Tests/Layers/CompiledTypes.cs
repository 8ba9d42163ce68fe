using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SnowLoad.Library.Tests.Layers;

/// <summary>Reads from an assembly which types use which.</summary>
internal static class CompiledTypes
{
    public static ModuleDefinition Read(string assembly) =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));

    /// <summary>The outermost types that a type names anywhere, also in its nested types and lambdas.</summary>
    public static IEnumerable<TypeReference> UsedBy(TypeDefinition type) => Mentions(type).SelectMany(Parts);

    /// <summary>As the source has it: with its namespace, and without the number of its type parameters.</summary>
    public static string SourceName(TypeReference type) => type.FullName.Split('`')[0];

    private static IEnumerable<TypeReference?> Mentions(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(Mentions),
        .. type.NestedTypes.SelectMany(Mentions),
    ];

    private static IEnumerable<TypeReference?> Mentions(MethodDefinition method)
    {
        List<TypeReference?> types = [.. Signature(method)];
        if (method.Body is { } body)
        {
            types.AddRange(body.Variables.Select(variable => variable.VariableType));
            types.AddRange(body.ExceptionHandlers.Select(handler => handler.CatchType));
            types.AddRange(body.Instructions.SelectMany(Mentions));
        }

        return types;
    }

    private static IEnumerable<TypeReference?> Mentions(Instruction instruction) => instruction.Operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        GenericInstanceMethod method => [.. Signature(method), .. method.GenericArguments],
        MethodReference method => Signature(method),
        _ => [],
    };

    private static IEnumerable<TypeReference?> Signature(MethodReference method) =>
        [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType)];

    private static IEnumerable<TypeReference> Parts(TypeReference? type) => type switch
    {
        null or GenericParameter or FunctionPointerType => [],
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(Parts),
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        { DeclaringType: { } outer } => Parts(outer),
        _ => [type],
    };
}
