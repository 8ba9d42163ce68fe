namespace SnowLoad.Tables;

/// <summary>Settles from a whole column whether the day or the month comes first in dates such as 01/02/2020.</summary>
internal static class DateOrderSearch
{
    private const int LastMonth = 12;

    /// <summary>Looks for a row whose first or second number can only be a day.</summary>
    /// <param name="table">At the row that raised the question.</param>
    /// <param name="column">Of the dates.</param>
    /// <param name="written">What that row's spelling suggests.</param>
    public static DateOrder Settle(Table table, int column, DateOrder written)
    {
        DateOrder? order = null;
        bool hasEarlyIsoDay = false;

        // A spreadsheet that expects the other order swaps the dates that it can, and leaves the rest as text.
        bool mayBeHalfConverted = true;
        using Table scan = table.Reopen();
        while ((order is null || mayBeHalfConverted) && scan.MoveNextSound())
        {
            if (DateText.Parse(scan[column]) is not { } date)
            {
                continue;
            }

            bool isOpen = date.Order is DateOrder.Dotted or DateOrder.Unknown;
            if (isOpen && (date.First > LastMonth) != (date.Second > LastMonth))
            {
                order ??= date.First > LastMonth ? DateOrder.DayFirst : DateOrder.MonthFirst;
            }
            else if (date.Order == DateOrder.YearFirst && date.Third <= LastMonth)
            {
                hasEarlyIsoDay = true;
            }
            else
            {
                mayBeHalfConverted = false;
            }
        }

        string cell = Wording.Quote(table[column]);
        if (mayBeHalfConverted && hasEarlyIsoDay)
        {
            throw table.Error(
                $"dates after the 12th, such as {cell}, are written otherwise than those up to the 12th, "
                    + "so a spreadsheet has probably swapped day and month in the latter. Use the file as it was before.");
        }

        if (order is null && written != DateOrder.Dotted)
        {
            throw table.Error(
                $"in {cell} day and month could be swapped, and no other date settles it. "
                    + "Set stations.date_format (or --date-format) to \"dd/MM/yyyy\" or \"MM/dd/yyyy\".");
        }

        return order ?? DateOrder.DayFirst;
    }
}
