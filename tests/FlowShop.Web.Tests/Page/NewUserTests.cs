using System.Text;

namespace FlowShop.Web.Tests;

/// <summary>A plant's files and settings, as someone who has not read the manual brings them.</summary>
[Collection(nameof(Browser))]
public sealed class NewUserTests(Browser browser)
{
    private const string Orders = "Order,Product,Quantity,Due,Priority\nA,Jam,6000,2040-03-06,1\nB,Relish,1500,2040-03-05,2\nC,Jam,3000,2040-03-05,3";
    private const string Products = "Product,Allergen,Fill (pcs/h),Pack (pcs/h),Remark\nJam,plain,3000,6000,keeps for a long time in a cool and dark "
        + "place\nRelish,mustard,1500,6000,";
    private const string Washes = "From/To,plain,mustard\nplain,0,10\nmustard,forbidden,0";
    private const string Line = "Order,Saw,\"Press, old\",\"Press, new\",Pack\nA,10,30,20,5\nB,15,40,25,5";

    [Fact]
    public async Task Files_that_come_together_are_joined_asked_about_once_and_remembered()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose([("washes.csv", Washes), ("products.csv", Products), ("orders.csv", Orders)]);
        await visit.Expect("#verdict-title").ToHaveTextAsync("3 things need your answer");
        await visit.Expect("#plan-name").ToHaveTextAsync("orders");
        await visit.Press("Take the suggested answers");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 3 jobs on 2 machines");
        await visit.Expect("#worked-steps li").ToHaveTextAsync(["Fill: 6,000 pieces at 3,000 an hour is 2 h", "Pack: 6,000 pieces at 6,000 an hour is 1 h"]);
        await visit.Expect("#setups td").ToHaveTextAsync(["plain", "0", "10", "mustard", "forbidden", "0"]);
        await visit.Set("[name=shifts]", "8-5");
        await visit.Expect("#load-rows tr:first-child td").ToHaveTextAsync(["4 h", "18 h", "22 %", ""]);
        await visit.Solve();
        await visit.Expect("#job-rows bdi >> nth=-1").ToHaveTextAsync("B");

        (string name, byte[] settings) = await visit.Download("settings.csv");
        await visit.Choose([("orders.csv", Orders + "\nD,Jam,300,2040-03-07,1"), ("products.csv", Products), ("washes.csv", Washes),
            (name, Encoding.UTF8.GetString(settings))]);
        await visit.Press("Start a new plan");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 4 jobs on 2 machines");
        await visit.Expect("[name=start-at][type=date]").ToHaveValueAsync("2040-03-05");
        await visit.Expect("#load-rows tr:first-child td >> nth=1").ToHaveTextAsync("27 h");
    }

    [Fact]
    public async Task A_file_that_comes_later_is_added_and_warnings_stand_apart()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Order,Allergen,Mix,Due\nA,plain,500,10\nB,mustard,500,20");
        await visit.Saved();
        await visit.Choose("washes.csv", Washes);
        await visit.Press("Add to this plan");
        await visit.Expect("#verdict-text").ToContainTextAsync("forbidden changeovers");
        await visit.Expect("#warnings li").ToContainTextAsync(["\"Mix\" 5,000 %"]);
        await visit.Expect("#notes").Not.ToContainTextAsync("5,000 %");
    }

    [Fact]
    public async Task A_wrong_field_holds_up_no_other_and_the_header_says_so()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", Line);
        await visit.Saved();
        await visit.Set("[name=buffer]", "some");
        await visit.Set("[name=shifts]", "early");
        await visit.Set("[name=min-wait]", "9");
        await visit.Expect("#verdict-text").ToContainTextAsync("least waits");
        await visit.Set("[name=max-wait]", "4");
        await visit.Expect("#save-state").ToHaveTextAsync("3 fields not saved");

        // The greatest wait is taken as soon as the least allows it.
        await visit.Set("[name=min-wait]", "2");
        await visit.Expect("#verdict-text").ToContainTextAsync("greatest waits");
        await visit.Expect("#save-state").ToHaveTextAsync("2 fields not saved");
    }

    [Fact]
    public async Task A_change_waits_for_a_server_that_is_stopped()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", Line);
        await visit.Saved();
        await visit.Restart(async () =>
        {
            await visit.Set("[name=min-wait]", "9");
            await visit.Expect("#save-state").ToHaveTextAsync("Not saved");
        });
        await visit.Saved();
        await visit.Page.ReloadAsync();
        await visit.Expect("[name=min-wait]").ToHaveValueAsync("9");
    }

    [Fact]
    public async Task A_new_plan_says_what_it_takes_from_the_last()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", Line);
        await visit.Set("[name=min-wait]", "9");
        await visit.Press("Parallel machines…");
        await visit.Page.Locator("#form-fields").GetByLabel("Press, old").CheckAsync();
        await visit.Page.Locator("#form-fields").GetByLabel("Press, new").CheckAsync();
        await visit.Set("#form-fields [name=name]", "Press");
        await visit.Press("Make the stage");
        await visit.Expect("#verdict-text").ToContainTextAsync("Stages in line: Saw, Press, Pack.");
        await visit.Saved();

        await visit.Choose("next.csv", Line + "\nC,5,5,5,5");
        await visit.Press("Start a new plan");
        await visit.Expect("#taken li").ToHaveTextAsync(["Taken: Least wait 9 · Parallel machines Press=Press, old,Press, new."]);
        await visit.Expect("#verdict-text").ToContainTextAsync("Stages in line: Saw, Press, Pack.");
        await visit.Saved();

        await visit.Choose("other.csv", "Order,Cut,Glue\nA,1,2");
        await visit.Press("Start a new plan");
        await visit.Expect("#taken li").ToHaveTextAsync(["Taken: Least wait 9.", "Not taken: Parallel machines Press=Press, old,Press, new."]);
    }
}
